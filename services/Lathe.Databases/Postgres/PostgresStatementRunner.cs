using System.Diagnostics;
using System.Runtime.CompilerServices;
using Lathe.Databases.Postgres.Targets;
using Npgsql;

namespace Lathe.Databases.Postgres;

/// <summary>Reads through a cursor, which takes only a SELECT, and lets the server stop when the caller does.</summary>
internal sealed class PostgresStatementRunner(PostgresTarget target) : IStatementRunner
{
    private const uint BooleanType = 16;
    private const uint PaddedTextType = 1042;
    private const int FirstFetch = 64;
    private const int LargestFetch = 16_384;

    private readonly PostgresErrors _errors = new(target);
    private readonly ConnectionPool _pool = new(target);

    public async IAsyncEnumerable<string?[]> ReadAsync(
        Statement statement, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await using var connection = await ConnectAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var started = Stopwatch.GetTimestamp();
        string[] opening =
        [
            TransactionSettings.ForFetch(statement.TimeLimit),

            // The statement is planned as it would be outside a cursor.
            "SET LOCAL cursor_tuple_fraction = 1",
            $"DECLARE answer NO SCROLL CURSOR FOR {statement.Sql.TrimEnd().TrimEnd(';')}",
        ];
        await ExplainingAsync(statement, connection.QueryAsync(opening, cancellation));

        for (var count = FirstFetch; ; count = Math.Min(4 * count, LargestFetch))
        {
            var rows = await ExplainingAsync(statement, FetchAsync(connection, count, cancellation));
            if (Stopwatch.GetElapsedTime(started) > statement.TimeLimit)
            {
                throw StatementException.TooSlow(statement);
            }

            foreach (var row in rows)
            {
                yield return row;
            }

            if (rows.Count < count)
            {
                yield break;
            }
        }
    }

    public ValueTask DisposeAsync() => _pool.DisposeAsync();

    private static async Task<List<string?[]>> FetchAsync(NpgsqlConnection connection, int count, CancellationToken cancellation)
    {
        await using var fetch = new NpgsqlCommand($"FETCH {count} FROM answer", connection) { AllResultTypesAreUnknown = true };
        await using var reader = await fetch.ExecuteReaderAsync(cancellation);
        var rows = new List<string?[]>();
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(cell => TextOf(reader, cell))]);
        }

        return rows;
    }

    /// <summary>A value reads the same whether or not the statement casts it to text.</summary>
    private static string? TextOf(NpgsqlDataReader reader, int cell) => reader.GetDataTypeOID(cell) switch
    {
        _ when reader.IsDBNull(cell) => null,
        BooleanType => reader.GetString(cell) == "t" ? "true" : "false",
        PaddedTextType => reader.GetString(cell).TrimEnd(' '),
        _ => reader.GetString(cell),
    };

    private async Task<T> ExplainingAsync<T>(Statement statement, Task<T> work)
    {
        try
        {
            return await work;
        }
        catch (PostgresException refusal) when (!PostgresErrors.IsLostConnection(refusal))
        {
            throw refusal.SqlState == PostgresErrorCodes.QueryCanceled
                ? StatementException.TooSlow(statement)
                : new StatementException(refusal.MessageText.ReplaceLineEndings(" "));
        }
        catch (NotSupportedException)
        {
            // This is how the driver refuses several statements in one.
            throw StatementException.NotOneSelect();
        }
        catch (Exception error) when (PostgresErrors.IsFromDriver(error))
        {
            throw _errors.WhileReading(error);
        }
    }

    private async Task<NpgsqlConnection> ConnectAsync(CancellationToken cancellation)
    {
        try
        {
            return await _pool.OpenAsync(cancellation);
        }
        catch (Exception error) when (error is not (OperationCanceledException or ObjectDisposedException))
        {
            throw _errors.WhileConnecting(error);
        }
    }
}
