using System.Diagnostics;
using Lathe.Model;
using SQLitePCL;
using static SQLitePCL.raw;

namespace Lathe.Databases.Sqlite;

/// <summary>A read-only connection. It uses SQLite's own interface because ADO.NET allocates a string for every cell.</summary>
internal sealed class SqliteSession : IDisposable
{
    private const int StepsBetweenChecks = 10_000;

    /// <summary>Tables without a row id are stored in the order of their key, by its collations.</summary>
    private const string ForeignOrdersSql = """
        SELECT t.name, part.coll FROM sqlite_schema t, pragma_index_xinfo(t.name) part
        WHERE t.type = 'table' AND part.key AND upper(part.coll) NOT IN ('BINARY', 'NOCASE', 'RTRIM')
        """;

    private readonly sqlite3 _handle;
    private readonly string _path;
    private readonly FileStamp _stamp;
    private readonly bool _isUnlocked;
    private readonly HashSet<string> _inForeignOrder = [];
    private CancellationToken _cancellation;
    private TimeSpan _timeout = TimeSpan.MaxValue;
    private long _started;
    private int _failure;

    static SqliteSession() => Batteries_V2.Init();

    private SqliteSession(string path, FileStamp stamp, bool isUnlocked)
    {
        (_path, _stamp, _isUnlocked) = (path, stamp, isUnlocked);
        var name = isUnlocked ? $"file:{Uri.EscapeDataString(path)}?immutable=1" : path;
        var result = sqlite3_open_v2(name, out _handle, SQLITE_OPEN_READONLY | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_URI, null);
        if (result != SQLITE_OK)
        {
            using (_handle)
            {
                throw Explain(result);
            }
        }

        sqlite3_progress_handler(_handle, StepsBetweenChecks, _ => _cancellation.IsCancellationRequested || IsLate ? 1 : 0, null);
    }

    private bool IsLate => Stopwatch.GetElapsedTime(_started) > _timeout;

    /// <summary>
    /// A reader of a file in WAL mode keeps its locks in a second file, which it cannot create in a read-only folder. If no
    /// write is pending, the file is then read without locks, and every statement checks that it has not changed.
    /// </summary>
    public static SqliteSession Open(string path, FileStamp stamp, TimeSpan timeout, CancellationToken cancellation) =>
        new SqliteSession(path, stamp, isUnlocked: false).Start(timeout, cancellation)
        ?? (FileStamp.HasPendingWrites(path)
            ? null
            : new SqliteSession(path, stamp, isUnlocked: true).Start(timeout, cancellation))
        ?? throw new LatheException(
            Fault.DatabaseUnavailable,
            $"The SQLite file {path} has writes pending in its -wal or -journal file, which cannot be read without the right "
            + "to write there. Let Lathe write in its folder, or open and close it once with a program that may.");

    /// <summary>A session would go on reading a file that was replaced, and one without locks would miss a new log.</summary>
    public bool IsCurrent(FileStamp now) => now == _stamp && !(_isUnlocked && FileStamp.HasPendingWrites(_path));

    /// <summary>Whether the table is stored by a collation that only the file's own application defines.</summary>
    public bool HasForeignOrder(string table) => _inForeignOrder.Contains(table);

    public void CheckUnchanged()
    {
        if (_isUnlocked && FileStamp.OfDatabase(_path) != _stamp)
        {
            throw new LatheException(
                Fault.DatabaseUnavailable,
                $"The SQLite file {_path} changed while it was read. It is in WAL mode, so let Lathe write in its folder.");
        }
    }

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

    /// <summary>Reads the schema. Returns null if SQLite would first have to write.</summary>
    private SqliteSession? Start(TimeSpan timeout, CancellationToken cancellation)
    {
        try
        {
            Limit(timeout, cancellation);
            foreach (var row in Query(ForeignOrdersSql))
            {
                // SQLite reads such a table only if the collation exists. A stand-in will do for reading it from end to end.
                _inForeignOrder.Add(row[0]!);
                sqlite3_create_collation(_handle, row[1], null, (_, one, other) => string.CompareOrdinal(one, other));
            }

            return this;
        }
        catch (Exception error)
        {
            var mustWrite = error is LatheException && _failure is SQLITE_CANTOPEN or SQLITE_READONLY;
            Dispose();
            if (mustWrite)
            {
                return null;
            }

            throw;
        }
    }

    private LatheException Explain(int result)
    {
        _failure = result;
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
