using System.Diagnostics;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Model;

namespace Lathe.Index.Stores;

/// <summary>What one process knows of one source: its pointer as last read, and the versions that it has open.</summary>
internal sealed class PublishedSource(string name, IIndexStore store, BlockCache cache)
{
    private const int MostOpenVersions = 4;

    /// <summary>How long a search waits for a silent store when it could go on with what it knows.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Recently = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Lately = TimeSpan.FromMinutes(10);

    private readonly Lock _opening = new();
    private readonly Lock _requesting = new();
    private readonly Dictionary<Fault, long> _requestedAt = [];
    private volatile IndexVersion[] _open = [];
    private volatile Sighting? _known;
    private long _awayAt;

    public bool WasSeenLately => _known is { } known && IsWithin(Lately, known.At);

    /// <summary>The version that was in use when the pointer was last read, if it is open.</summary>
    public IndexVersion? LastSeen => Array.Find(_open, version => version.Id == _known?.Value.Version);

    public DateTimeOffset? MatchedAt => _known?.Value.MatchedAt;

    public bool RecentlyKept(BlockId version) =>
        _known is { } known && IsWithin(Recently, known.At) && known.Value.Keeps(version);

    public async Task<VersionPointer?> ReadPointerAsync(CancellationToken cancellation)
    {
        if (_known is not { Value.Version: not null } known)
        {
            return Remember(await ReadServedAsync(cancellation));
        }

        if (IsWithin(Recently, Volatile.Read(ref _awayAt)))
        {
            return known.Value;
        }

        try
        {
            return Remember(await ReadServedAsync(cancellation).WaitAsync(Patience, cancellation));
        }
        catch (Exception away) when (away is TimeoutException or LatheException { Fault: Fault.StoreUnavailable })
        {
            Volatile.Write(ref _awayAt, Stopwatch.GetTimestamp());
            return known.Value;
        }
    }

    public IndexVersion Open(BlockId id)
    {
        if (Array.Find(_open, version => version.Id == id) is { } open)
        {
            return open;
        }

        lock (_opening)
        {
            if (Array.Find(_open, version => version.Id == id) is { } openedMeanwhile)
            {
                return openedMeanwhile;
            }

            var opened = OpenInItsFormat(id);
            var latest = _known?.Value;
            var kept = _open.Where(old => latest?.Keeps(old.Id) == true).OrderByDescending(old => old.Id == latest?.Version);
            _open = [opened, .. kept.Take(MostOpenVersions - 1)];
            return opened;
        }
    }

    /// <summary>Asks the store itself, and says why the version cannot be read if no pointer keeps it.</summary>
    public async Task EnsureKeptAsync(BlockId version, CancellationToken cancellation)
    {
        var stored = await store.ReadPointerAsync(name, cancellation);
        if (stored?.Keeps(version) == true)
        {
            return;
        }

        var former = await store.ReadFormerPointerAsync(name, cancellation);
        if (former?.Keeps(version) != true)
        {
            throw (stored?.Version ?? former?.Version) is null
                ? SourceNames.NotReady(name, stored?.Problem)
                : new LatheException(Fault.VersionExpired, $"Index version {version} is no longer kept. Search again.");
        }
    }

    public void RequestRebuild(Fault why)
    {
        lock (_requesting)
        {
            if (IsWithin(Recently, _requestedAt.GetValueOrDefault(why)))
            {
                return;
            }

            _requestedAt[why] = Stopwatch.GetTimestamp();
        }

        _ = SendRequestAsync(why);
    }

    private async Task SendRequestAsync(Fault why)
    {
        try
        {
            await store.RequestRebuildAsync(name, why);
        }
        catch (LatheException)
        {
            // The next search that meets the fault asks again.
        }
    }

    /// <summary>The pointer in this release's format or, until that has a version, the former format's.</summary>
    private async Task<VersionPointer?> ReadServedAsync(CancellationToken cancellation)
    {
        var stored = await store.ReadPointerAsync(name, cancellation);
        return stored?.Version is null && await store.ReadFormerPointerAsync(name, cancellation) is { Version: not null } former
            ? former
            : stored;
    }

    private IndexVersion OpenInItsFormat(BlockId id)
    {
        var format = store.ReadBlock(name, id, Manifest.FormerFormat) is null ? Manifest.Format : Manifest.FormerFormat;
        return IndexVersion.Open(id, block => ReadBlock(id, block, format), cache);
    }

    private byte[]? ReadBlock(BlockId version, BlockId block, int format)
    {
        var content = store.ReadBlock(name, block, format);
        if (content is not null && BlockId.Of(content) == block)
        {
            return content;
        }

        // A block is also missing when its version has been swept away, and that is no damage.
        EnsureKeptAsync(version, CancellationToken.None).GetAwaiter().GetResult();
        RequestRebuild(Fault.IndexDamaged);
        return content;
    }

    private VersionPointer? Remember(VersionPointer? stored)
    {
        if (stored is not null)
        {
            _known = new Sighting(stored, Stopwatch.GetTimestamp());
        }

        return stored;
    }

    private static bool IsWithin(TimeSpan span, long timestamp) => timestamp != 0 && Stopwatch.GetElapsedTime(timestamp) < span;

    private sealed record Sighting(VersionPointer Value, long At);
}
