using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Building.Columns;

/// <summary>Tells whether a column's integers count seconds or milliseconds since 1970.</summary>
internal static class UnixTime
{
    private const long Year1980 = 315_532_800;
    private const long Year2100 = 4_102_444_800;

    // Below the first, a declared date holds years, days or yyyymmdd. From the second on, seconds would pass the year 5000.
    private const long LeastSeconds = 100_000_000;
    private const long LeastMilliseconds = 100_000_000_000;

    private static readonly HashSet<string> TimeWords =
    [
        "time", "date", "datetime", "timestamp", "ts", "epoch", "unix", "unixtime", "utc", "ctime", "mtime", "atime", "when",
        "created", "updated", "modified", "changed", "edited", "deleted", "added", "published", "posted", "sent", "received",
        "started", "ended", "finished", "expires", "expiry", "expiration", "due", "deadline", "since", "until", "seen", "login",
    ];

    /// <param name="least">The least value other than zero, which many programs write for "never".</param>
    public static Storage? StorageOf(Column column, double least, double greatest)
    {
        if (column.Type == ColumnType.Date)
        {
            return Math.Max(-least, greatest) switch
            {
                < LeastSeconds => null,
                < LeastMilliseconds => Storage.UnixSeconds,
                _ => Storage.UnixMilliseconds,
            };
        }

        return (least, greatest) switch
        {
            _ when column.Type != ColumnType.Integer || least > greatest || !SaysWhen(column.Name) => null,
            ( >= Year1980, < Year2100) => Storage.UnixSeconds,
            ( >= Year1980 * 1000, < Year2100 * 1000) => Storage.UnixMilliseconds,
            _ => null,
        };
    }

    private static bool SaysWhen(string name) => Identifiers.Split(name) switch
    {
        [.., "id" or "by" or "key"] => false,
        [_, .., "at" or "on"] or [_, .., "at" or "on", "ms"] => true,
        var words => words.Any(TimeWords.Contains),
    };
}
