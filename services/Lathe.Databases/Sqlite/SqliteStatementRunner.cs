using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using Lathe.Model;
using SQLitePCL;
using static SQLitePCL.raw;

namespace Lathe.Databases.Sqlite;

/// <summary>It has a connection of its own, so that loose quoting can never reach a search.</summary>
internal sealed class SqliteStatementRunner(string path) : IStatementRunner
{
    private const int StepsBetweenChecks = 10_000;
    private const int MillisecondsForLock = 5_000;

    private sqlite3? _handle;
    private Func<bool> _mustStop = () => false;

    public async IAsyncEnumerable<string?[]> ReadAsync(
        Statement statement, [EnumeratorCancellation] CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var handle = _handle ??= Open();
        var started = Stopwatch.GetTimestamp();
        _mustStop = () => cancellation.IsCancellationRequested || Stopwatch.GetElapsedTime(started) > statement.TimeLimit;
        sqlite3_db_config(handle, SQLITE_DBCONFIG_DQS_DML, statement.MayQuoteLoosely ? 1 : 0, out _);

        var result = sqlite3_prepare_v2(handle, statement.Sql, out var prepared, out string rest);
        using (prepared)
        {
            if (result == SQLITE_OK)
            {
                // Even on a read-only connection, VACUUM INTO would write a file.
                if (sqlite3_column_count(prepared) == 0 || sqlite3_stmt_readonly(prepared) == 0 || HasStatement(handle, rest))
                {
                    throw StatementException.NotOneSelect();
                }

                while ((result = sqlite3_step(prepared)) == SQLITE_ROW)
                {
                    yield return ReadRow(prepared);
                }
            }

            cancellation.ThrowIfCancellationRequested();
            if (result != SQLITE_DONE)
            {
                var detail = sqlite3_errmsg(handle).utf8_to_string().ReplaceLineEndings(" ");
                throw result switch
                {
                    SQLITE_INTERRUPT => StatementException.TooSlow(statement),
                    SQLITE_ERROR or SQLITE_MISMATCH or SQLITE_TOOBIG => new StatementException(detail),
                    _ => Unreadable(detail),
                };
            }
        }
    }

    public ValueTask DisposeAsync()
    {
        _handle?.Dispose();
        return ValueTask.CompletedTask;
    }

    private static bool HasStatement(sqlite3 handle, string sql)
    {
        if (string.IsNullOrWhiteSpace(sql))
        {
            return false;
        }

        var result = sqlite3_prepare_v2(handle, sql, out var prepared);
        using (prepared)
        {
            return result != SQLITE_OK || !prepared.IsInvalid;
        }
    }

    private static string?[] ReadRow(sqlite3_stmt prepared)
    {
        var row = new string?[sqlite3_column_count(prepared)];
        for (var cell = 0; cell < row.Length; cell++)
        {
            row[cell] = sqlite3_column_type(prepared, cell) switch
            {
                SQLITE_NULL => null,
                SQLITE_FLOAT => sqlite3_column_double(prepared, cell).ToString(CultureInfo.InvariantCulture),
                SQLITE_BLOB => Convert.ToHexString(sqlite3_column_blob(prepared, cell)),
                _ => sqlite3_column_text(prepared, cell).utf8_to_string(),
            };
        }

        return row;
    }

    private sqlite3 Open()
    {
        Batteries_V2.Init();
        var result = sqlite3_open_v2(path, out var handle, SQLITE_OPEN_READONLY | SQLITE_OPEN_NOMUTEX, null);
        if (result != SQLITE_OK)
        {
            handle.Dispose();
            throw Unreadable(sqlite3_errstr(result).utf8_to_string());
        }

        sqlite3_busy_timeout(handle, MillisecondsForLock);
        sqlite3_progress_handler(handle, StepsBetweenChecks, _ => _mustStop() ? 1 : 0, null);
        return handle;
    }

    private LatheException Unreadable(string detail) =>
        new(Fault.DatabaseUnavailable, $"The SQLite file {path} cannot be read: {detail}.");
}
