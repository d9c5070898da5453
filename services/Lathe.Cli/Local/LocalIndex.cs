using Lathe.Cli.Output;
using Lathe.Hosting.Configuration;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Indexer.Refreshing;
using Lathe.Indexer.Rpc;
using Lathe.Model;
using Lathe.V1;

namespace Lathe.Cli.Local;

/// <summary>Does for one short command what the Indexer's schedule does for a service.</summary>
internal sealed class LocalIndex(
    string source, LatheOptions options, IIndexStore store, PublishedIndexes indexes, Terminal notices)
    : IAsyncDisposable
{
    private readonly SourceIndexer _indexer = new(source, options, store, TimeProvider.System);

    public Action<BuildIndexResponse>? Observer { get; init; }

    /// <summary>Builds the index if it is missing or stale.</summary>
    public async Task FreshenAsync(CancellationToken cancellation) =>
        await FreshenAsync(await TryReusableAsync(cancellation), cancellation);

    /// <summary>Freshens the index and asks it. It is nearly always up to date, so the two are done at once.</summary>
    public async Task<T> FreshenAndAskAsync<T>(Func<Task<T>> ask, CancellationToken cancellation)
    {
        // Another process may publish at any moment, so the version to check is chosen before the question is asked.
        var cached = await TryReusableAsync(cancellation);
        var early = cached is null ? null : Task.Run(ask, cancellation);
        var isKept = await FreshenAsync(cached, cancellation);
        await (early ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await (isKept ? early! : ask());
    }

    public Task MendAsync(CancellationToken cancellation)
    {
        notices.Warn("The local index is damaged. Building it again.");
        return RefreshAsync(RefreshDepth.Full, cancellation);
    }

    public async Task<BuildIndexResponse> BuildAsync(bool full, CancellationToken cancellation)
    {
        var done = await RefreshAsync(full ? RefreshDepth.Full : RefreshDepth.Audit, cancellation);
        await WarnIfEmptyAsync(cancellation);
        return done;
    }

    public ValueTask DisposeAsync() => _indexer.DisposeAsync();

    /// <summary>True if <paramref name="cached"/> stays in use.</summary>
    private async Task<bool> FreshenAsync(IndexVersion? cached, CancellationToken cancellation)
    {
        var isKept = false;
        try
        {
            isKept = cached is not null && !await NeedsTidyingAsync(cancellation) && await IsUpToDateAsync(cached, cancellation);
            if (!isKept)
            {
                await RefreshAsync(RefreshDepth.Changes, cancellation);
            }
        }
        catch (LatheException down) when (down.Fault == Fault.DatabaseUnavailable && cached is not null)
        {
            notices.Warn($"{down.Message} Answering from the index of {cached.Manifest.Stamp.BuiltAt:yyyy-MM-dd HH:mm} UTC.");
            isKept = true;
        }

        await WarnIfEmptyAsync(cancellation);
        return isKept;
    }

    /// <summary>A role without rights would otherwise look like a database in which no word occurs.</summary>
    private async Task WarnIfEmptyAsync(CancellationToken cancellation)
    {
        if (await TryCachedAsync(cancellation) is { Schema.Tables.Count: 0 })
        {
            notices.Warn($"{source} has no table that Lathe can search. 'lathe schema' shows what was skipped, and why.");
        }
    }

    // An index built with other settings may hold what is now meant to be hidden, so it is no fallback.
    private async Task<IndexVersion?> TryReusableAsync(CancellationToken cancellation) =>
        await TryCachedAsync(cancellation) is { } cached && _indexer.HasSameSettings(cached) ? cached : null;

    private async Task<BuildIndexResponse> RefreshAsync(RefreshDepth depth, CancellationToken cancellation)
    {
        using var progress = new BuildProgress(notices);
        var steps = new BuildSteps(progress.Show + Observer);
        try
        {
            await _indexer.RefreshAsync(new Refresh(depth, TimeSpan.FromSeconds(1), steps.Report), cancellation);
        }
        catch (LatheException busy) when (busy.Fault == Fault.BuildInProgress)
        {
            notices.Line("Waiting for another lathe process that is indexing this database.");
            await _indexer.RefreshAsync(new Refresh(depth, TimeSpan.MaxValue, steps.Report), cancellation);
        }

        return steps.Done();
    }

    private async Task<IndexVersion?> TryCachedAsync(CancellationToken cancellation)
    {
        try
        {
            return await indexes.CurrentAsync(source, cancellation);
        }
        catch (LatheException)
        {
            return null;
        }
    }

    private async Task<bool> NeedsTidyingAsync(CancellationToken cancellation) =>
        await store.ReadPointerAsync(source, cancellation) is not { Problem: null } stored
        || stored.Retired.Any(old => old.KeptUntil <= DateTimeOffset.UtcNow);

    private async Task<bool> IsUpToDateAsync(IndexVersion cached, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(options.RequestTimeout);
        try
        {
            // A frozen server does not even answer a cancellation, so the wait has to end by itself.
            return await _indexer.IsUpToDateAsync(cached, limit.Token).WaitAsync(limit.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new LatheException(Fault.DatabaseUnavailable, "The database did not say in time whether it has changed.");
        }
    }
}
