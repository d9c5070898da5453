using System.Collections.Concurrent;
using Lathe.Index.Blocks;
using Lathe.Index.Profiles;
using Lathe.Index.Tenants;
using Lathe.Index.Values;
using Lathe.Model.Schema;

namespace Lathe.Index.Versions;

/// <summary>One immutable version of a source's index. Its blocks load on demand, and any thread may use it.</summary>
public sealed class IndexVersion
{
    private const long MostPreloaded = 128 << 20;
    private const long BytesOfDecodedPage = 48 << 10;

    private readonly ConcurrentDictionary<Type, object> _derived = new();

    internal IndexVersion(BlockId id, Manifest manifest, BlockReader blocks)
    {
        Id = id;
        Manifest = manifest;
        Blocks = blocks;
        Graph = new SchemaGraph(manifest.Schema);
        Dictionary = new TermDictionary(manifest.Dictionary, blocks);
        Values = new ValueIndex(manifest, Dictionary, blocks);
    }

    public BlockId Id { get; }

    public Manifest Manifest { get; }

    /// <summary>Set if this is one tenant's view of the version, and not the whole of it.</summary>
    public Tenant? Tenant { get; internal init; }

    public DatabaseSchema Schema => Manifest.Schema;

    public SchemaGraph Graph { get; }

    public TermDictionary Dictionary { get; }

    public ValueIndex Values { get; }

    public SchemaProfile Profile => field ??= new SchemaProfile(Manifest, Graph);

    internal BlockReader Blocks { get; }

    public static IndexVersion Open(BlockId id, BlockSource source, BlockCache cache)
    {
        var blocks = new BlockReader(source, cache);
        return new IndexVersion(id, ManifestFile.Read(blocks.ReadUncached(id)), blocks);
    }

    /// <summary>Every block but the manifest. It reads the manifest's second level, and throws if that is damaged.</summary>
    public IReadOnlyList<BlockId> ListBlocks() => [.. Manifest.Lists.SelectMany(list => list.All(Blocks)).Distinct()];

    /// <summary>
    /// Loads the whole version, if it takes only a small part of the cache. No search then waits for the store.
    /// </summary>
    public void Preload(CancellationToken cancellation)
    {
        var cache = Blocks.Cache;
        var needed = Manifest.Bytes + (Dictionary.PageCount * BytesOfDecodedPage);
        if (cache.Bytes + needed > Math.Min(MostPreloaded, cache.Capacity / 2))
        {
            return;
        }

        for (var page = 0; page < Dictionary.PageCount; page++)
        {
            cancellation.ThrowIfCancellationRequested();
            Dictionary.Page(page);
        }

        foreach (var block in ListBlocks().Except(Manifest.Dictionary.Select(page => page.Block)))
        {
            cancellation.ThrowIfCancellationRequested();
            Blocks.Read(block);
        }
    }

    public Typing TypingOf(int table, int column) =>
        Manifest.Tables[table].Columns[column].Values?.Typing ?? Typing.Declared(Schema.Tables[table].Columns[column]);

    /// <summary>Something worked out from this version alone, made once and kept as long as the version is.</summary>
    public T Derived<T>(Func<IndexVersion, T> create)
        where T : class =>
        (T)_derived.GetOrAdd(typeof(T), static (_, state) => state.Create(state.Version), (Create: create, Version: this));
}
