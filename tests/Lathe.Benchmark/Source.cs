using Lathe.Testing;
using Npgsql;

namespace Lathe.Benchmark;

/// <summary>A database to measure on.</summary>
internal sealed record Source(SourceServer Server, string Name)
{
    public string Target => Server.Target(Name);

    public static Dictionary<string, string> Targets(Source[] sources) =>
        sources.ToDictionary(one => one.Name, one => one.Target);

    /// <summary>Every cell as the server spells it, and NULL as the empty text.</summary>
    public static async Task<List<string[]>> SelectAsync(NpgsqlConnection connection, string sql)
    {
        await using var command = new NpgsqlCommand(sql, connection) { AllResultTypesAreUnknown = true };
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<string[]>();
        while (await reader.ReadAsync())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(cell => reader.GetValue(cell) as string ?? "")]);
        }

        return rows;
    }

    public Task<NpgsqlConnection> ConnectAsync() => Server.ConnectAsync(Name);

    public Task<long> BytesAsync() => Server.CountAsync($"SELECT pg_database_size('{Name}')");

    /// <summary>Waits for Lathe's sessions to end, because only then are their statistics sure to be in.</summary>
    public async Task<(long Transactions, long Rows)> TrafficAsync()
    {
        var sessions = $"SELECT count(*) FROM pg_stat_activity WHERE datname = '{Name}' AND application_name = 'lathe'";
        await Poll.UntilAsync(async () => await Server.CountAsync(sessions) == 0);
        Task<long> ReadAsync(string sum) => Server.CountAsync($"SELECT {sum} FROM pg_stat_database WHERE datname = '{Name}'");
        return (await ReadAsync("xact_commit + xact_rollback"), await ReadAsync("tup_fetched"));
    }
}
