using Lathe.Hosting.Configuration;
using Lathe.Index.Stores;

namespace Lathe.Indexer.Refreshing;

/// <summary>When a source is due. The last check's time is in the store, so several Indexers keep one schedule.</summary>
internal sealed class RefreshTimes(LatheOptions options)
{
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(500);
    private const int MostDoublings = 6;

    private bool _hasChecked;
    private int _setbacks;

    public bool IsDue(VersionPointer stored, bool isRequested, DateTimeOffset now)
    {
        var waited = now - stored.CheckedAt;
        var isUrgent = isRequested || stored.Version is null || stored.Problem is not null;

        // The first check does not wait, because this process may have been started with new settings.
        return !_hasChecked
            || waited >= options.RefreshInterval
            || waited >= options.FullRebuildInterval
            || (isUrgent && waited >= FirstRetry * (1 << Math.Min(_setbacks, MostDoublings)))
            || stored.Retired.Any(old => old.KeptUntil <= now);
    }

    /// <param name="isSetback">It failed, or readers asked for it in vain. Either would otherwise repeat at full speed.</param>
    public void Checked(bool isSetback)
    {
        _hasChecked = true;
        _setbacks = isSetback ? _setbacks + 1 : 0;
    }
}
