using Npgsql;

namespace Lathe.Databases.Postgres;

internal static class TextQueries
{
    /// <summary>Whether the database stores any bytes as text, and so may hold <see cref="StrayBytes"/>.</summary>
    public static bool HasUncheckedText(this NpgsqlConnection connection) =>
        connection.PostgresParameters.GetValueOrDefault("server_encoding") == "SQL_ASCII";

    /// <summary>Runs statements whose columns are all text, in one round trip, and returns the rows of each.</summary>
    /// <param name="patienceSeconds">How long the server may stay silent; 0 for ever.</param>
    public static async Task<List<List<string?[]>>> QueryAsync(
        this NpgsqlConnection connection,
        IEnumerable<NpgsqlBatchCommand> statements,
        int patienceSeconds,
        CancellationToken cancellation)
    {
        await using var batch = new NpgsqlBatch(connection) { Timeout = patienceSeconds };
        foreach (var statement in statements)
        {
            batch.BatchCommands.Add(statement);
        }

        var results = new List<List<string?[]>>(batch.BatchCommands.Count);
        if (batch.BatchCommands.Count == 0)
        {
            return results;
        }

        var isUnchecked = connection.HasUncheckedText();
        await using var reader = await batch.ExecuteReaderAsync(cancellation);
        do
        {
            var rows = new List<string?[]>();
            while (await reader.ReadAsync(cancellation))
            {
                rows.Add(ReadRow(reader, isUnchecked));
            }

            results.Add(rows);
        }
        while (await reader.NextResultAsync(cancellation));
        return results;
    }

    public static Task<List<List<string?[]>>> QueryAsync(
        this NpgsqlConnection connection, IEnumerable<string> statements, CancellationToken cancellation) =>
        connection.QueryAsync(statements.Select(sql => new NpgsqlBatchCommand(sql)), patienceSeconds: 0, cancellation);

    private static string?[] ReadRow(NpgsqlDataReader reader, bool isUnchecked)
    {
        var row = new string?[reader.FieldCount];
        for (var cell = 0; cell < row.Length; cell++)
        {
            row[cell] = reader.IsDBNull(cell)
                ? null
                : Cell.Cut(isUnchecked ? StrayBytes.Decode(reader.GetFieldValue<byte[]>(cell)) : reader.GetString(cell));
        }

        return row;
    }
}
