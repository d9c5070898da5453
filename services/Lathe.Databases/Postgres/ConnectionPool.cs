using System.Globalization;
using Lathe.Databases.Postgres.Targets;
using Npgsql;

namespace Lathe.Databases.Postgres;

/// <summary>
/// Connections to one database. Planning a fetch takes longer than running it, so statements are prepared once a connection
/// has shown that it leads straight to PostgreSQL. Behind PgBouncer they would be left in other clients' sessions.
/// </summary>
internal sealed class ConnectionPool : IAsyncDisposable
{
    private const int MostPrepared = 128;

    private readonly NpgsqlDataSource _plain;
    private readonly Lazy<NpgsqlDataSource> _preparing;
    private volatile bool _isDirect;

    public ConnectionPool(PostgresTarget target)
    {
        var settings = target.Settings;
        SetUnlessGiven(settings, "Maximum Pool Size", Math.Max(16, settings.MinPoolSize));
        settings.CommandTimeout = 0;
        settings.Enlist = false;

        // No setting outlives a transaction, so there is nothing to reset, and PgBouncer could not pass a reset on.
        settings.NoResetOnClose = true;
        _plain = Build(settings, target);
        _preparing = new(() =>
        {
            var preparing = new NpgsqlConnectionStringBuilder(settings.ConnectionString);
            SetUnlessGiven(preparing, "Max Auto Prepare", MostPrepared);
            return Build(preparing, target);
        });
    }

    public bool Prepares => _isDirect;

    private NpgsqlDataSource Source => _isDirect ? _preparing.Value : _plain;

    public ValueTask<NpgsqlConnection> OpenAsync(CancellationToken cancellation) => Source.OpenConnectionAsync(cancellation);

    /// <summary>A pooler greets its clients with a process id of its own making.</summary>
    /// <param name="serverProcess">What <c>pg_backend_pid()</c> gave on this connection.</param>
    public void Note(NpgsqlConnection connection, string? serverProcess) =>
        _isDirect = serverProcess == connection.ProcessID.ToString(CultureInfo.InvariantCulture);

    /// <summary>Closes every connection, and with it what it has prepared.</summary>
    public void Clear() => Source.Clear();

    public async ValueTask DisposeAsync()
    {
        await _plain.DisposeAsync();
        if (_preparing.IsValueCreated)
        {
            await _preparing.Value.DisposeAsync();
        }
    }

    // Every value travels as text, so the server's types need not be loaded.
    private static NpgsqlDataSource Build(NpgsqlConnectionStringBuilder settings, PostgresTarget target)
    {
        var builder = new NpgsqlSlimDataSourceBuilder(settings.ConnectionString);
        builder.EnableTransportSecurity().EnableIntegratedSecurity().UseSslClientAuthenticationOptionsCallback(target.Tls.Apply);
        if (target.Session is { } session)
        {
            builder.UsePhysicalConnectionInitializer(_ => throw new NotSupportedException(), session.CheckAsync);
        }

        builder.ConfigureTypeLoading(types => types.EnableTypeLoading(false));
        return builder.Build();
    }

    private static void SetUnlessGiven(NpgsqlConnectionStringBuilder settings, string name, object value)
    {
        if (!settings.ShouldSerialize(name))
        {
            settings[name] = value;
        }
    }
}
