using System.Diagnostics;
using Lathe.Index.Versions;
using Lathe.Model;

namespace Lathe.Index.Stores;

/// <summary>
/// Which sources the store has. Messages name no other source, since the caller may have no right to know of it.
/// </summary>
internal sealed class SourceNames(IIndexStore store)
{
    private static readonly TimeSpan ListAgainAfter = TimeSpan.FromSeconds(2);

    private volatile string[] _known = [];
    private long _listedAt;

    public static LatheException NotReady(string source, string? problem) => new(
        Fault.IndexNotReady,
        problem is null
            ? $"The index of '{source}' is not ready yet. Try again shortly."
            : $"'{source}' has no index, because the last build failed: {problem}");

    /// <summary>The names in the store, or the last ones known while it is away.</summary>
    public async Task<IReadOnlyList<string>> ListAsync(CancellationToken cancellation)
    {
        Volatile.Write(ref _listedAt, Stopwatch.GetTimestamp());
        try
        {
            return _known = [.. (await store.ListAsync(cancellation)).Select(source => source.Name).Distinct()];
        }
        catch (LatheException) when (_known.Length > 0)
        {
            return _known;
        }
    }

    public async Task<string> OnlyAsync(CancellationToken cancellation)
    {
        if (_known is [var known])
        {
            if (Stopwatch.GetElapsedTime(Volatile.Read(ref _listedAt)) > ListAgainAfter)
            {
                // No search waits for this: a source that was added shows in the next one.
                _ = ListAsync(CancellationToken.None);
            }

            return known;
        }

        return await ListAsync(cancellation) switch
        {
            [var only] => only,
            [] => throw NothingPublished(),
            _ => throw new LatheException(Fault.InvalidRequest, "There are several sources. Name one."),
        };
    }

    /// <summary>Why a source has no pointer that this release reads.</summary>
    public async Task<LatheException> ExplainAbsenceAsync(string source, bool wasSeenLately, CancellationToken cancellation)
    {
        var stored = await store.ListAsync(cancellation);
        var formats = stored.Where(other => other.Name == source).Select(other => other.Format).Order().ToList();
        if (formats.Count > 0 && !formats.Contains(Manifest.Format) && !formats.Contains(Manifest.FormerFormat))
        {
            return new LatheException(
                Fault.IndexFormatUnsupported,
                $"'{source}' is indexed in format {string.Join(" and ", formats)}, and this release reads formats "
                + $"{Manifest.FormerFormat} and {Manifest.Format}. Run an Indexer of the same release as this service.");
        }

        // A store that was wiped fills again within moments, one source at a time.
        if (wasSeenLately || formats.Count > 0)
        {
            return NotReady(source, problem: null);
        }

        return stored.Count == 0 ? NothingPublished() : NotFound(source);
    }

    private static LatheException NotFound(string source) =>
        new(Fault.SourceNotFound, $"There is no source named '{(source.Length > 100 ? source[..100] + "…" : source)}'.");

    private static LatheException NothingPublished() =>
        new(Fault.IndexNotReady, "No index has been published yet. Try again shortly.");
}
