using System.Diagnostics;
using Lathe.Model;
using SQLitePCL;
using static SQLitePCL.raw;

namespace Lathe.Databases.Sqlite;

/// <summary>A read-only connection. It uses SQLite's own interface because ADO.NET allocates a string for every cell.</summary>
internal sealed class SqliteSession : IDisposable
{
    private const int StepsBetweenChecks = 10_000;

    private readonly sqlite3 _handle;
    private readonly string _path;
    private CancellationToken _cancellation;
    private TimeSpan _timeout = TimeSpan.MaxValue;
    private long _started;

    static SqliteSession() => Batteries_V2.Init();

    public SqliteSession(string path, FileStamp stamp)
    {
        (_path, Stamp) = (path, stamp);
        var result = sqlite3_open_v2(path, out _handle, SQLITE_OPEN_READONLY | SQLITE_OPEN_NOMUTEX, null);
        if (result != SQLITE_OK)
        {
            using (_handle)
            {
                throw Explain(result);
            }
        }

        sqlite3_progress_handler(_handle, StepsBetweenChecks, _ => _cancellation.IsCancellationRequested || IsLate ? 1 : 0, null);
    }

    /// <summary>The file as it was when it was opened.</summary>
    public FileStamp Stamp { get; }

    private bool IsLate => Stopwatch.GetElapsedTime(_started) > _timeout;

    /// <summary>Bounds the statements that follow.</summary>
    public void Limit(TimeSpan time, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        (_timeout, _cancellation, _started) = (time, token, Stopwatch.GetTimestamp());
    }

    public SqliteStatement Prepare(string sql)
    {
        sqlite3_stmt statement;
        int result;
        while ((result = sqlite3_prepare_v2(_handle, sql, out statement)) != SQLITE_OK)
        {
            statement.Dispose();
            WaitOrThrow(result);
        }

        return new SqliteStatement(this, statement);
    }

    public List<string?[]> Query(string sql)
    {
        using var statement = Prepare(sql);
        return statement.ReadAll();
    }

    public string CollationOf(string table, string column) =>
        sqlite3_table_column_metadata(_handle, "main", table, column, out _, out var collation, out _, out _, out _) == SQLITE_OK
            ? collation.ToUpperInvariant()
            : "BINARY";

    /// <summary>Waits a moment if a writer holds the lock. SQLite's own busy timeout could not be cancelled.</summary>
    public void WaitOrThrow(int result)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (result != SQLITE_BUSY || IsLate)
        {
            throw Explain(result);
        }

        Thread.Sleep(2);
    }

    public void Dispose() => _handle.Dispose();

    private LatheException Explain(int result)
    {
        var detail = sqlite3_errmsg(_handle).utf8_to_string().ReplaceLineEndings(" ");
        if (result == SQLITE_ERROR && detail.StartsWith("no such", StringComparison.Ordinal))
        {
            return new LatheException(Fault.SchemaChanged, $"The database has changed since it was indexed: {detail}.");
        }

        return new LatheException(Fault.DatabaseUnavailable, result switch
        {
            SQLITE_NOTADB => $"The file {_path} is not a SQLite database.",
            SQLITE_CORRUPT => $"The SQLite file {_path} is damaged: {detail}.",
            SQLITE_CANTOPEN or SQLITE_READONLY =>
                $"The SQLite file {_path} cannot be opened. Check the rights on it and its folder.",
            SQLITE_BUSY => $"The SQLite file {_path} is locked by a writer.",
            SQLITE_INTERRUPT => $"The SQLite file {_path} did not answer in time.",
            _ => $"The SQLite file {_path} cannot be read: {detail}.",
        });
    }
}
