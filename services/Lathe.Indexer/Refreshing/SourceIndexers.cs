using Lathe.Hosting.Configuration;
using Lathe.Index.Stores;
using Lathe.Model;

namespace Lathe.Indexer.Refreshing;

/// <summary>One <see cref="SourceIndexer"/> for each configured source.</summary>
internal sealed class SourceIndexers(LatheOptions options, IIndexStore store, TimeProvider time) : IAsyncDisposable
{
    public IReadOnlyList<SourceIndexer> All { get; } = options.Sources.Count > 0
        ? [.. options.Sources.Keys.Order(StringComparer.Ordinal).Select(name => new SourceIndexer(name, options, store, time))]
        : throw new LatheException(Fault.InvalidConfiguration, "There is nothing to index. Set sources.NAME.database.");

    /// <summary>The named source, or the only one if the name is left out.</summary>
    public SourceIndexer Find(string? name) => (name, All) switch
    {
        (null or "", [var only]) => only,
        (null or "", _) => throw new LatheException(Fault.InvalidRequest, "There are several sources. Name one."),
        _ => All.FirstOrDefault(indexer => indexer.Name == name)
            ?? throw new LatheException(Fault.SourceNotFound, "No source of that name is configured."),
    };

    public async ValueTask DisposeAsync()
    {
        foreach (var indexer in All)
        {
            await indexer.DisposeAsync();
        }
    }
}
