using Lathe.Hosting.Configuration;
using Lathe.Index.Stores;

namespace Lathe.Indexer.Refreshing;

/// <summary>When a source is due. The last check's time is in the store, so several Indexers keep one schedule.</summary>
internal sealed class RefreshTimes(LatheOptions options)
{
    private const int MostDoublings = 6;
    private static readonly TimeSpan LeastPause = TimeSpan.FromMilliseconds(500);

    private DateTimeOffset? _checkedHereAt;
    private int _setbacks;

    public bool IsDue(VersionPointer stored, bool isRequested, DateTimeOffset now)
    {
        // This process may have been started with new settings.
        if (_checkedHereAt is not { } checkedHereAt)
        {
            return true;
        }

        // A clock that was wrong, here or on another Indexer, must not put the next check off.
        var waited = (now - stored.CheckedAt).Duration();
        var isWanted = isRequested || stored.Version is null || stored.Problem is not null
            || waited >= options.RefreshInterval || waited >= options.FullRebuildInterval
            || stored.Retired.Any(old => old.KeptUntil <= now);
        var pause = LeastPause * (1 << Math.Min(_setbacks, MostDoublings));
        return isWanted
            && (now - checkedHereAt).Duration() >= (pause < options.RefreshInterval ? pause : options.RefreshInterval);
    }

    /// <param name="isSetback">It failed, or readers asked for it in vain. Either would otherwise repeat at full speed.</param>
    public void Checked(bool isSetback, DateTimeOffset now)
    {
        _checkedHereAt = now;
        _setbacks = isSetback ? _setbacks + 1 : 0;
    }
}
