using System.Collections.Concurrent;

namespace Lathe.Databases.Sqlite;

internal sealed class SqliteDatabase(string path, TimeSpan statementTimeout) : IDatabase
{
    private readonly ConcurrentStack<SqliteSession> _idle = new();

    public async Task<ISnapshot> OpenSnapshotAsync(CancellationToken cancellation) =>
        await SqliteSnapshot.BeginAsync(path, cancellation);

    public Task<IReadOnlyList<IReadOnlyList<string?[]>>> FetchAsync(
        IReadOnlyList<RowFetch> fetches, CancellationToken cancellation) =>
        Task.FromResult(InTransaction<IReadOnlyList<IReadOnlyList<string?[]>>>(
            session => [.. fetches.Select(fetch => SqliteStatements.Fetch(session, fetch))], cancellation));

    public Task<IReadOnlyList<string?[]>> QueryAsync(string sql, CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<string?[]>>(InTransaction(session => session.Query(sql), cancellation));

    public Task<bool> HasRowsAsync(string sql, CancellationToken cancellation) =>
        Task.FromResult(InTransaction(
            session => session.Query($"SELECT 1 WHERE EXISTS ({sql.TrimEnd().TrimEnd(';')}\n)").Count > 0, cancellation));

    public ValueTask DisposeAsync()
    {
        while (_idle.TryPop(out var session))
        {
            session.Dispose();
        }

        return ValueTask.CompletedTask;
    }

    private T InTransaction<T>(Func<SqliteSession, T> read, CancellationToken cancellation)
    {
        var session = Rent(cancellation);
        try
        {
            session.Limit(statementTimeout, cancellation);
            session.Query("BEGIN");
            var result = read(session);
            session.Query("COMMIT");
            _idle.Push(session);
            return result;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    private SqliteSession Rent(CancellationToken cancellation)
    {
        var stamp = FileStamp.OfDatabase(path);
        while (_idle.TryPop(out var session))
        {
            if (session.IsCurrent(stamp))
            {
                return session;
            }

            session.Dispose();
        }

        return SqliteSession.Open(path, stamp, statementTimeout, cancellation);
    }
}
