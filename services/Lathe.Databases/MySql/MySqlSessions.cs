using System.Globalization;
using MySqlConnector;

namespace Lathe.Databases.MySql;

/// <summary>Opens connections that cannot write, and that read alike whatever the server's defaults are.</summary>
internal sealed class MySqlSessions : IAsyncDisposable
{
    private const string Settings = """
        SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY;
        SET SESSION sql_mode = '', time_zone = '+00:00', autocommit = 1, sql_select_limit = 18446744073709551615,
            sql_big_selects = 1, sql_auto_is_null = 0, sql_quote_show_create = 1, net_write_timeout = 3600, lock_wait_timeout = 60
        """;

    private readonly MySqlDataSource _source;

    /// <param name="timeLimit">For each statement. Null for none, and connections that are not pooled.</param>
    public MySqlSessions(MySqlTarget target, TimeSpan? timeLimit)
    {
        Errors = new MySqlErrors(target);
        var settings = new MySqlConnectionStringBuilder(target.Settings.ConnectionString) { Pooling = timeLimit is not null };
        _source = new MySqlDataSourceBuilder(settings.ConnectionString)
            .UseRemoteCertificateValidationCallback(target.Tls.Accepts)
            .UseConnectionOpenedCallback(async (opened, cancellation) =>
            {
                if (opened.Conditions != MySqlConnectionOpenedConditions.None)
                {
                    var own = OwnSettings(opened.Connection.Engine());
                    await opened.Connection.QueryAsync([$"{Settings}, {own}", Limit(opened.Connection, timeLimit)], cancellation);
                }
            })
            .Build();
    }

    public MySqlErrors Errors { get; }

    public static string Limit(MySqlConnection connection, TimeSpan? limit)
    {
        var milliseconds = (long)Math.Min(Math.Ceiling(limit?.TotalMilliseconds ?? 0), uint.MaxValue);
        return connection.Engine() == Engine.MariaDb
            ? string.Create(CultureInfo.InvariantCulture, $"SET SESSION max_statement_time = {milliseconds / 1000m}")
            : $"SET SESSION max_execution_time = {milliseconds}";
    }

    public async Task<MySqlConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = _source.CreateConnection();
        try
        {
            await connection.OpenAsync(cancellation);
            return connection;
        }
        catch (Exception error) when (error is not ObjectDisposedException)
        {
            await connection.DisposeAsync();
            cancellation.ThrowIfCancellationRequested();
            throw Errors.WhileConnecting(error);
        }
    }

    public ValueTask DisposeAsync() => _source.DisposeAsync();

    // By default MariaDB has no hash joins, and silently cuts a recursive statement short.
    private static string OwnSettings(Engine engine) => engine == Engine.MariaDb
        ? "join_cache_level = 4, max_recursive_iterations = 4294967295"
        : "cte_max_recursion_depth = 4294967295";
}
