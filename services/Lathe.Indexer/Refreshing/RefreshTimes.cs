using Lathe.Hosting.Configuration;
using Lathe.Index.Stores;

namespace Lathe.Indexer.Refreshing;

/// <summary>When a source is due. The last check's time is in the store, so several Indexers keep one schedule.</summary>
internal sealed class RefreshTimes(LatheOptions options)
{
    private const int MostDoublings = 6;

    // Resting this many times as long as a refresh took leaves a tenth of the time for reading.
    private const int RestsPerRefresh = 9;

    private static readonly TimeSpan LeastPause = TimeSpan.FromMilliseconds(500);

    private DateTimeOffset? _checkedHereAt;
    private int _setbacks;
    private TimeSpan _restAfterSetback;

    public bool IsDue(VersionPointer stored, bool isRequested, DateTimeOffset now)
    {
        // This process may have been started with new settings.
        if (_checkedHereAt is not { } checkedHereAt)
        {
            return true;
        }

        // A clock that was wrong, here or on another Indexer, must not put the next check off.
        var waited = (now - stored.CheckedAt).Duration();
        var isUrgent = isRequested || stored.Version is null || stored.Problem is not null;
        var isScheduled = waited >= options.RefreshInterval || waited >= options.FullRebuildInterval
            || stored.Retired.Any(old => old.KeptUntil <= now);
        var waitedHere = (now - checkedHereAt).Duration();
        var pause = LeastPause * (1 << Math.Min(_setbacks, MostDoublings));
        return (isUrgent || (isScheduled && waited >= stored.Took * RestsPerRefresh))
            && waitedHere >= _restAfterSetback
            && waitedHere >= (pause < options.RefreshInterval ? pause : options.RefreshInterval);
    }

    /// <param name="isSetback">It failed, or readers asked for it in vain. Either would otherwise repeat at full speed.</param>
    /// <param name="scannedInVain">How long it read tables for a version that was not published.</param>
    public void Checked(bool isSetback, DateTimeOffset now, TimeSpan scannedInVain = default)
    {
        _checkedHereAt = now;
        _setbacks = isSetback ? _setbacks + 1 : 0;

        // One failure may be chance. A build that always fails late, as on a full disk, must not read without end.
        _restAfterSetback = _setbacks > 1 ? scannedInVain * RestsPerRefresh : TimeSpan.Zero;
    }
}
