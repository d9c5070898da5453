using System.IO.Hashing;
using System.Runtime.InteropServices;
using Lathe.Model.Schema;

namespace Lathe.Databases.Sqlite;

/// <summary>
/// One read transaction. SQLite keeps no count of a table's changes, so the tables of a small file are marked by their
/// contents, and those of a large one all by the file's size and time.
/// </summary>
/// <param name="fileMark">Taken before the transaction began. Null for a small file.</param>
internal sealed class SqliteSnapshot(SqliteSession session, string? fileMark) : ISnapshot
{
    private const long SmallFileBytes = 2 << 20;
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(30);

    /// <summary>A commit is in the log a little before readers see it.</summary>
    private static readonly TimeSpan CommitTime = TimeSpan.FromMilliseconds(250);

    public static async Task<SqliteSnapshot> BeginAsync(string path, CancellationToken cancellation)
    {
        var (file, log) = (FileStamp.OfDatabase(path), FileStamp.OfWriteAheadLog(path));
        var fileMark = file.Length + log.Length > SmallFileBytes ? $"{file} {log}" : null;
        if (fileMark is not null && DateTime.UtcNow - log.Written < CommitTime)
        {
            await Task.Delay(CommitTime, cancellation);
        }

        var session = SqliteSession.Open(path, file, LockTimeout, cancellation);
        try
        {
            session.Query("BEGIN");
            session.Query("SELECT 1 FROM sqlite_schema LIMIT 1");
            return new SqliteSnapshot(session, fileMark);
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    public Task<DatabaseCatalog> ReadCatalogAsync(CancellationToken cancellation) =>
        Task.FromResult(new SqliteCatalog(Session(cancellation)).Read());

    public Task<IReadOnlyList<IReadOnlyList<string?[]>>> QueryAsync(
        IReadOnlyList<string> statements, CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<IReadOnlyList<string?[]>>>([.. statements.Select(Session(cancellation).Query)]);

    public Task<IReadOnlyDictionary<string, string>> ReadChangeMarksAsync(DatabaseSchema schema, CancellationToken cancellation)
    {
        var marks = new Dictionary<string, string>();
        foreach (var table in schema.Tables)
        {
            marks[table.FullName] = fileMark ?? HashContents(table, cancellation);
        }

        return Task.FromResult<IReadOnlyDictionary<string, string>>(marks);
    }

    public IRowReader Scan(Table table, IReadOnlyList<int> columns, CancellationToken cancellation) =>
        SqliteStatements.Scan(Session(cancellation), table, columns);

    public ValueTask DisposeAsync()
    {
        session.Dispose();
        return ValueTask.CompletedTask;
    }

    private SqliteSession Session(CancellationToken cancellation)
    {
        session.Limit(TimeSpan.MaxValue, cancellation);
        return session;
    }

    private string HashContents(Table table, CancellationToken cancellation)
    {
        int[] columns = [.. table.StoredColumns.Select(column => column.Id).Union(table.Key)];
        var hash = new XxHash3();
        using var rows = Scan(table, columns, cancellation);
        while (rows.Read())
        {
            for (var cell = 0; cell < columns.Length; cell++)
            {
                hash.Append(MemoryMarshal.AsBytes(rows.Text(cell)));
                hash.Append(rows.IsNull(cell) ? "\0\0"u8 : "\0\u0001"u8);
            }
        }

        return Convert.ToHexString(hash.GetCurrentHash());
    }
}
