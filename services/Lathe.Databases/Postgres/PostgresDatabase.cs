using Lathe.Databases.Postgres.Targets;
using Lathe.Model;
using Npgsql;

namespace Lathe.Databases.Postgres;

internal sealed class PostgresDatabase : IDatabase
{
    private readonly ConnectionPool _pool;
    private readonly PostgresErrors _errors;
    private readonly TimeSpan _statementTimeout;
    private readonly string _preamble;

    public PostgresDatabase(PostgresTarget target, TimeSpan statementTimeout)
    {
        _statementTimeout = statementTimeout;
        _errors = new PostgresErrors(target);
        _preamble = TransactionSettings.ForFetch(statementTimeout);
        _pool = new ConnectionPool(target);
    }

    public Task<ISnapshot> OpenSnapshotAsync(CancellationToken cancellation) =>
        WithConnectionAsync<ISnapshot>(
            async connection => await PostgresSnapshot.BeginAsync(connection, _errors, cancellation), cancellation);

    public async Task<IReadOnlyList<IReadOnlyList<string?[]>>> FetchAsync(
        IReadOnlyList<RowFetch> fetches, CancellationToken cancellation) =>
        fetches.Count == 0
            ? []
            : await RunAsync(
                connection => fetches.Select(fetch => PostgresStatements.Fetch(fetch, connection.HasUncheckedText())),
                cancellation);

    public async Task<IReadOnlyList<string?[]>> QueryAsync(string sql, CancellationToken cancellation) =>
        (await RunAsync(_ => [new NpgsqlBatchCommand(sql)], cancellation))[0];

    public async Task<bool> HasRowsAsync(string sql, CancellationToken cancellation)
    {
        var probe = $"SELECT '' WHERE EXISTS ({sql.TrimEnd().TrimEnd(';')}\n)";
        return (await RunAsync(_ => [new NpgsqlBatchCommand(probe)], cancellation))[0].Count > 0;
    }

    public ValueTask DisposeAsync() => _pool.DisposeAsync();

    /// <summary>A batch is one implicit transaction, so its first statement can make it read-only and set its timeout.</summary>
    private async Task<IReadOnlyList<IReadOnlyList<string?[]>>> RunAsync(
        Func<NpgsqlConnection, IEnumerable<NpgsqlBatchCommand>> statements, CancellationToken cancellation)
    {
        try
        {
            return await ServerCall.RunAsync(
                abandoned => WithConnectionAsync(
                    async connection =>
                    {
                        var batch = statements(connection).Prepend(new NpgsqlBatchCommand(_preamble));
                        var results = await connection.QueryAsync(batch, patienceSeconds: 0, abandoned);
                        _pool.Note(connection, serverProcess: results[0][0][^1]);
                        await connection.DisposeAsync();
                        return results[1..];
                    },
                    abandoned),
                _statementTimeout,
                cancellation);
        }
        catch (TimeoutException error)
        {
            throw _errors.WhileReading(error);
        }
    }

    /// <summary>Hands an open connection to <paramref name="use"/>, which owns it unless it fails.</summary>
    private async Task<T> WithConnectionAsync<T>(Func<NpgsqlConnection, Task<T>> use, CancellationToken cancellation)
    {
        for (var isRetry = false; ; isRetry = true)
        {
            var connection = await ConnectAsync(cancellation);
            try
            {
                return await use(connection);
            }
            catch (Exception error)
            {
                await connection.DisposeAsync();
                if (!PostgresErrors.IsFromDriver(error))
                {
                    throw;
                }

                // A prepared statement keeps its parameters' types, though the column's may have changed since.
                var fault = _errors.WhileReading(error);
                var mayBeOutdated = _pool.Prepares && fault.Fault == Fault.SchemaChanged;
                if (isRetry || !(mayBeOutdated || PostgresErrors.IsLostConnection(error)))
                {
                    throw fault;
                }

                _pool.Clear();
            }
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
