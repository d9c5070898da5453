using Lathe.Hosting.Configuration;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Model;

namespace Lathe.Indexer.Refreshing;

/// <summary>Watches the store, and refreshes each source when it is due, asked for, or gone. No failure ends it.</summary>
internal sealed partial class RefreshSchedule(
    SourceIndexers indexers, IIndexStore store, LatheOptions options, TimeProvider time, ILogger<RefreshSchedule> logger)
    : BackgroundService
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(500);

    // Two, so that memory stays bounded and yet one slow database does not hold up all the others.
    private readonly SemaphoreSlim _builds = new(2);

    public override void Dispose()
    {
        base.Dispose();
        _builds.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(indexers.All.Select(indexer => Task.Run(() => WatchAsync(indexer, stoppingToken), stoppingToken)));

    private async Task WatchAsync(SourceIndexer indexer, CancellationToken stopping)
    {
        var times = new RefreshTimes(options);
        string? lastFailure = null;
        using var ticks = new PeriodicTimer(Tick, time);
        do
        {
            try
            {
                if (await RefreshIfDueAsync(indexer, times, stopping))
                {
                    lastFailure = null;
                }
            }
            catch (Exception failure) when (!stopping.IsCancellationRequested)
            {
                if (failure.Message != lastFailure)
                {
                    LogFailed(failure is LatheException ? null : failure, indexer.Name, lastFailure = failure.Message);
                }
            }
        }
        while (await ticks.WaitForNextTickAsync(stopping));
    }

    private async Task<bool> RefreshIfDueAsync(SourceIndexer indexer, RefreshTimes times, CancellationToken stopping)
    {
        var stored = await store.ReadPointerAsync(indexer.Name, stopping);
        if (stored is null)
        {
            await store.AnnounceAsync(indexer.Name, stopping);
        }

        var isRequested = (await store.ReadRebuildRequestsAsync(indexer.Name, stopping)).Count > 0;
        if (!times.IsDue(stored ?? VersionPointer.Empty, isRequested, time.GetUtcNow()) || !await _builds.WaitAsync(0, stopping))
        {
            return false;
        }

        var (start, tables, scanned) = (time.GetTimestamp(), 0, TimeSpan.Zero);
        try
        {
            var refresh = new Refresh(
                RefreshDepth.Changes,
                Patience: TimeSpan.Zero,
                scan => (tables, scanned) = (scan.TablesTotal, time.GetElapsedTime(start)));
            var refreshed = await indexer.RefreshAsync(refresh, stopping);
            times.Checked(isSetback: isRequested && !refreshed.IsNew, time.GetUtcNow());
            if (refreshed.IsNew)
            {
                var seconds = time.GetElapsedTime(start).TotalSeconds;
                LogPublished(refreshed.Version, indexer.Name, tables, seconds);
            }

            return true;
        }
        catch (LatheException busy) when (busy.Fault == Fault.BuildInProgress)
        {
            // Should the other Indexer die, its lease runs out and the source is still due.
            return false;
        }
        catch
        {
            times.Checked(isSetback: true, time.GetUtcNow(), scanned);
            throw;
        }
        finally
        {
            _builds.Release();
        }
    }

    [LoggerMessage(LogLevel.Information, "Published version {Version} of {Source}: scanned {Tables} tables in {Seconds:0.0} s")]
    private partial void LogPublished(BlockId version, string source, int tables, double seconds);

    [LoggerMessage(LogLevel.Warning, "Could not refresh {Source}, and will try again: {Cause}")]
    private partial void LogFailed(Exception? unexpected, string source, string cause);
}
