using System.Collections.Concurrent;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Model;

namespace Lathe.Index.Stores;

/// <summary>A reader's view of the store: which sources there are, and their versions, opened once each.</summary>
public sealed class PublishedIndexes(IIndexStore store, BlockCache cache)
{
    private readonly SourceNames _names = new(store);

    // Only sources found in the store get an entry, so that made-up names cannot fill the memory.
    private readonly ConcurrentDictionary<string, PublishedSource> _sources = new();

    /// <summary>The sources in the store, in any format; or the last ones known, while it is away.</summary>
    public Task<IReadOnlyList<string>> ListAsync(CancellationToken cancellation) => _names.ListAsync(cancellation);

    /// <summary>The name itself, which the other methods check; or the only source's, if it is left out.</summary>
    public Task<string> ResolveAsync(string? source, CancellationToken cancellation) =>
        string.IsNullOrEmpty(source) ? _names.OnlyAsync(cancellation) : Task.FromResult(source);

    /// <summary>The version in use, in one round trip; or the last one known, while the store is away.</summary>
    public async Task<IndexVersion> CurrentAsync(string source, CancellationToken cancellation)
    {
        var (published, latest) = await ReadAsync(source, cancellation);
        return published.Open(latest.Version ?? throw SourceNames.NotReady(source, latest.Problem));
    }

    /// <summary>
    /// Asks the version in use. That is nearly always the one last seen, so it is asked while the store says whether it is.
    /// </summary>
    public async Task<T> AskCurrentAsync<T>(string source, Func<IndexVersion, T> ask, CancellationToken cancellation)
    {
        var likely = _sources.GetValueOrDefault(source)?.LastSeen;
        var reading = CurrentAsync(source, cancellation);
        if (likely is null || reading.IsCompleted)
        {
            return ask(await reading);
        }

        try
        {
            var early = ask(likely);
            if (await reading == likely)
            {
                return early;
            }
        }
        catch (LatheException)
        {
            if (await reading == likely)
            {
                throw;
            }
        }

        return ask(await reading);
    }

    public async Task<IndexVersion> OpenAsync(string source, BlockId version, CancellationToken cancellation)
    {
        if (_sources.TryGetValue(source, out var known) && known.RecentlyKept(version))
        {
            return known.Open(version);
        }

        var (published, latest) = await ReadAsync(source, cancellation);
        if (latest.Keeps(version))
        {
            return published.Open(version);
        }

        // What is known may be old, and only the store itself can say that a version is gone.
        await published.EnsureKeptAsync(version, cancellation);
        return published.Open(version);
    }

    /// <summary>Why the source's index is missing or may be out of date; null if nothing is known to be wrong.</summary>
    public async Task<string?> ProblemAsync(string source, CancellationToken cancellation)
    {
        try
        {
            return (await store.ReadPointerAsync(source, cancellation))?.Problem
                ?? await store.ReadRebuildRequestsAsync(source, cancellation) switch
                {
                    [] => null,
                    var faults when faults.Contains(Fault.IndexDamaged) => "Part of the index is damaged, and is being rebuilt.",
                    _ => "The database has changed, and the index is being rebuilt.",
                };
        }
        catch (LatheException away)
        {
            return away.Message;
        }
    }

    /// <summary>When the version in use was last known to hold all of the database, by the pointer as last read.</summary>
    public DateTimeOffset MatchedAt(string source, IndexVersion version) =>
        _sources.GetValueOrDefault(source)?.MatchedAt ?? version.Manifest.Stamp.BuiltAt;

    /// <summary>Whether some source can be searched now.</summary>
    public async Task<bool> IsReadyAsync(CancellationToken cancellation)
    {
        try
        {
            foreach (var source in await _names.ListAsync(cancellation))
            {
                if (await CanOpenAsync(source, cancellation))
                {
                    return true;
                }
            }
        }
        catch (LatheException)
        {
            // The store has never been reached.
        }

        return false;
    }

    /// <summary>Asks the Indexer to look at a source again. It neither waits nor throws.</summary>
    public void RequestRebuild(string source, Fault why) => _sources.GetValueOrDefault(source)?.RequestRebuild(why);

    private async Task<bool> CanOpenAsync(string source, CancellationToken cancellation)
    {
        try
        {
            await CurrentAsync(source, cancellation);
            return true;
        }
        catch (LatheException)
        {
            return false;
        }
    }

    private async Task<(PublishedSource, VersionPointer)> ReadAsync(string source, CancellationToken cancellation)
    {
        var published = _sources.GetValueOrDefault(source) ?? new PublishedSource(source, store, cache);
        var latest = await published.ReadPointerAsync(cancellation)
            ?? throw await _names.ExplainAbsenceAsync(source, published.WasSeenLately, cancellation);
        return (_sources.GetOrAdd(source, published), latest);
    }
}
