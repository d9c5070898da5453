using System.Globalization;
using Lathe.Testing;
using Npgsql;

namespace Lathe.Benchmark;

/// <summary>The PostgreSQL that PGHOST, PGPORT and PGUSER name, or else a throw-away one.</summary>
internal sealed class SourceServer(string host, string port, string user, PostgresServer? own) : IAsyncDisposable
{
    /// <summary>For PostgreSQL's own client programs.</summary>
    public Dictionary<string, string> Variables => new() { ["PGHOST"] = host, ["PGPORT"] = port, ["PGUSER"] = user };

    public static async Task<SourceServer> StartAsync()
    {
        if (Environment.GetEnvironmentVariable("PGHOST") is { Length: > 0 } host)
        {
            var port = Environment.GetEnvironmentVariable("PGPORT") ?? "5432";
            return new SourceServer(host, port, Environment.GetEnvironmentVariable("PGUSER") ?? Environment.UserName, null);
        }

        var own = await PostgresServer.StartAsync("wal_level = minimal", "max_wal_senders = 0", "max_wal_size = 4GB");
        return new SourceServer("127.0.0.1", $"{own.Port}", PostgresServer.Superuser, own);
    }

    public string Target(string database) => $"Host={host};Port={port};Username={user};Database={database}";

    public async Task<NpgsqlConnection> ConnectAsync(string database)
    {
        var connection = new NpgsqlConnection($"{Target(database)};Pooling=false;Command Timeout=0;GSS Encryption Mode=Disable");
        await connection.OpenAsync();
        return connection;
    }

    public async Task<bool> HasAsync(string database) =>
        await CountAsync($"SELECT count(*) FROM pg_database WHERE datname = '{database}'") > 0;

    /// <summary>Asks from the maintenance database, so as not to disturb the statistics of the one being measured.</summary>
    public async Task<long> CountAsync(string sql)
    {
        await using var connection = await ConnectAsync("postgres");
        await using var command = new NpgsqlCommand(sql, connection);
        return Convert.ToInt64(await command.ExecuteScalarAsync(), CultureInfo.InvariantCulture);
    }

    /// <summary>Runs a statement about whole databases.</summary>
    public async Task RunAsync(string sql)
    {
        await using var connection = await ConnectAsync("postgres");
        await TestDatabase.RunAsync(connection, sql);
    }

    public ValueTask DisposeAsync() => own?.DisposeAsync() ?? ValueTask.CompletedTask;
}
