using Lathe.Model.Schema;
using MySqlConnector;

namespace Lathe.Databases.MySql;

internal sealed class MySqlDatabase(MySqlTarget target, TimeSpan statementTimeout) : IDatabase
{
    private readonly MySqlSessions _pooled = new(target, statementTimeout);
    private readonly MySqlSessions _unlimited = new(target, timeLimit: null);

    public async Task<ISnapshot> OpenSnapshotAsync(CancellationToken cancellation) =>
        await MySqlSnapshot.BeginAsync(_unlimited, cancellation);

    public async Task<IReadOnlyList<IReadOnlyList<string?[]>>> FetchAsync(
        IReadOnlyList<RowFetch> fetches, CancellationToken cancellation)
    {
        static List<Column> ColumnsOf(RowFetch fetch) =>
            [.. fetch.Columns.Where(id => id != Table.Address).Select(id => fetch.Table.Columns[id])];

        IEnumerable<string> Statements(MySqlDialect sql) =>
        [
            .. fetches.Select(fetch => new MySqlStatements(sql, fetch.Table).Types(ColumnsOf(fetch))),
            .. fetches.Select(fetch => new MySqlStatements(sql, fetch.Table).Fetch(fetch)),
        ];

        void CheckTypes(int result, MySqlDataReader reader)
        {
            var columns = result < fetches.Count ? ColumnsOf(fetches[result]) : [];
            var retyped = columns.Where((column, cell) => !MySqlTypes.Fits(column, reader.GetFieldType(cell)));
            if (retyped.FirstOrDefault() is { } other)
            {
                throw MySqlErrors.Changed($"{fetches[result].Table.Name}.{other.Name} has another type");
            }
        }

        return fetches.Count == 0 ? [] : [.. (await RunAsync(Statements, CheckTypes, cancellation)).Skip(fetches.Count)];
    }

    public async Task<IReadOnlyList<string?[]>> QueryAsync(string sql, CancellationToken cancellation) =>
        (await RunAsync(_ => [sql], inspect: null, cancellation))[0];

    public async Task<bool> HasRowsAsync(string sql, CancellationToken cancellation) =>
        (await QueryAsync($"SELECT EXISTS ({MySqlQueries.WithoutEnd(sql)}\n)", cancellation))[0][0] == "1";

    public async ValueTask DisposeAsync()
    {
        await _pooled.DisposeAsync();
        await _unlimited.DisposeAsync();
    }

    private async Task<IReadOnlyList<IReadOnlyList<string?[]>>> RunAsync(
        Func<MySqlDialect, IEnumerable<string>> statements, Action<int, MySqlDataReader>? inspect, CancellationToken cancellation)
    {
        try
        {
            return await ServerCall.RunAsync(abandoned => TryAsync(mayRetry: true, abandoned), statementTimeout, cancellation);
        }
        catch (Exception error) when (MySqlErrors.IsFromDriver(error))
        {
            throw _pooled.Errors.WhileReading(error);
        }

        async Task<IReadOnlyList<IReadOnlyList<string?[]>>> TryAsync(bool mayRetry, CancellationToken abandoned)
        {
            await using (var connection = await _pooled.OpenAsync(abandoned))
            {
                try
                {
                    return await connection.QueryAsync(statements(connection.Dialect()), abandoned, inspect);
                }
                catch (Exception error) when (mayRetry && MySqlErrors.IsFromDriver(error) && !MySqlErrors.IsRefusal(error))
                {
                    // After a restart of the server, every pooled connection is dead.
                    await MySqlConnection.ClearPoolAsync(connection, abandoned);
                }
            }

            return await TryAsync(mayRetry: false, abandoned);
        }
    }
}
