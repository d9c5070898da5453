using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Indexer.Building;
using Lathe.Model;

namespace Lathe.Indexer.Refreshing;

/// <summary>Brings one source's index up to date: it takes the lease, builds what changed, switches, and sweeps.</summary>
internal sealed class SourceIndexer(string name, LatheOptions options, IIndexStore store, TimeProvider time) : IAsyncDisposable
{
    private static readonly TimeSpan LeaseRetry = TimeSpan.FromMilliseconds(100);

    private readonly BuildPlanner _planner = new(options.Sources[name], options, time);
    private readonly SemaphoreSlim _turn = new(1);

    public string Name => name;

    /// <summary>Whether the version was built from this database with these settings, however long ago.</summary>
    public bool HasSameSettings(IndexVersion version) => _planner.HasSameSettings(version);

    /// <summary>Compares a version with the database, without the lease and without writing.</summary>
    public async Task<bool> IsUpToDateAsync(IndexVersion version, CancellationToken cancellation)
    {
        await using var snapshot = await _planner.OpenSnapshotAsync(cancellation);
        return await _planner.PlanAsync(snapshot, version, cancellation) is null;
    }

    public async Task<Refreshed> RefreshAsync(Refresh refresh, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            await using var lease = await TakeLeaseAsync(refresh.Patience, cancellation);
            using var leased = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lease.Lost);
            try
            {
                return await RefreshAsync(lease, refresh, leased.Token);
            }
            catch (Exception) when (lease.Lost.IsCancellationRequested && !cancellation.IsCancellationRequested)
            {
                throw LeaseLost();
            }
        }
        finally
        {
            _turn.Release();
        }
    }

    public ValueTask DisposeAsync()
    {
        _turn.Dispose();
        return _planner.DisposeAsync();
    }

    private async Task<IIndexLease> TakeLeaseAsync(TimeSpan patience, CancellationToken cancellation)
    {
        var start = time.GetTimestamp();
        while (true)
        {
            if (await store.TryLeaseAsync(name, cancellation) is { } lease)
            {
                return lease;
            }

            if (time.GetElapsedTime(start) >= patience)
            {
                throw new LatheException(Fault.BuildInProgress, $"Another Indexer is building '{name}'.");
            }

            await Task.Delay(LeaseRetry, time, cancellation);
        }
    }

    private async Task<Refreshed> RefreshAsync(IIndexLease lease, Refresh refresh, CancellationToken cancellation)
    {
        using var stored = new StoredVersions(name, store);
        var before = lease.Current;
        var (startedAt, start) = (time.GetUtcNow(), time.GetTimestamp());
        BlockId version;
        try
        {
            var isSuspect = refresh.Depth == RefreshDepth.Audit
                || (await store.ReadRebuildRequestsAsync(name, cancellation)).Contains(Fault.IndexDamaged);
            var previous = refresh.Depth == RefreshDepth.Full ? null : await stored.OpenIfWholeAsync(before.Version, isSuspect);
            using var watch = new StallWatch(name, options.BuildStallLimit, time);
            version = await watch.RunAsync(token => BuildAsync(lease, previous, watch, refresh.Progress, token), cancellation);
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            // First, because a store that the build has filled refuses even the pointer.
            await stored.SweepAsync(lease);
            var problem = failure is LatheException ? failure.Message : "An internal error; the Indexer's log has the details.";
            await SettleAsync(lease, stored, before with { Problem = problem });
            throw;
        }

        await SettleAsync(lease, stored, before.SwitchTo(version, time.GetUtcNow() + options.OldVersionLifetime) with
        {
            Problem = null,
            MatchedAt = startedAt,
            Took = before.Version is null ? TimeSpan.Zero : time.GetElapsedTime(start),
        });
        await lease.ClearRebuildRequestsAsync();
        return new Refreshed(version, IsNew: version != before.Version);
    }

    private async Task<BlockId> BuildAsync(
        IIndexLease lease, IndexVersion? previous, StallWatch watch, Action<ScanProgress> report, CancellationToken cancellation)
    {
        try
        {
            await using var snapshot = await _planner.OpenSnapshotAsync(cancellation);
            if (await _planner.PlanAsync(snapshot, previous, cancellation) is not { } plan)
            {
                return previous!.Id;
            }

            // A build blocks for minutes, which a thread of the pool must not.
            return await Task.Factory.StartNew(
                () => Build(plan, snapshot, lease, watch, report, cancellation),
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }
        catch (LatheException damage) when (damage.Fault == Fault.IndexDamaged && previous is not null)
        {
            return await BuildAsync(lease, previous: null, watch, report, cancellation);
        }
    }

    private static BlockId Build(
        BuildPlan plan,
        ISnapshot snapshot,
        IIndexLease lease,
        StallWatch watch,
        Action<ScanProgress> report,
        CancellationToken cancellation)
    {
        using var uploads = new BlockUploads(lease);
        BlockId Write(byte[] block)
        {
            watch.Pulse();
            return uploads.Write(block);
        }

        var version = IndexBuilder.Build(plan, snapshot, Write, (_ => watch.Pulse()) + report, cancellation);
        uploads.Flush();
        return version;
    }

    /// <summary>Sets the pointer, less the versions whose time is up, and only then removes the blocks that none needs.</summary>
    private async Task SettleAsync(IIndexLease lease, StoredVersions stored, VersionPointer next)
    {
        var now = time.GetUtcNow();
        var retired = next.Retired.Where(old => old.KeptUntil > now && stored.TryOpen(old.Version) is not null);
        if (!await lease.TrySwitchAsync(next with { Retired = [.. retired], CheckedAt = now }))
        {
            throw LeaseLost();
        }

        await stored.SweepAsync(lease);
    }

    private LatheException LeaseLost() =>
        new(Fault.StoreUnavailable, $"The index store was emptied or out of reach while '{name}' was being built.");
}
