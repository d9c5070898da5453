using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Model;

namespace Lathe.Indexer.Refreshing;

/// <summary>A source's versions as the store has them now. It lasts for one refresh, so no cache can hide damage.</summary>
internal sealed class StoredVersions(string source, IIndexStore store) : IDisposable
{
    private const long CacheBytes = 32 << 20;
    private const int CommandsAtOnce = 256;

    private readonly BlockCache _cache = new(CacheBytes);
    private readonly Dictionary<BlockId, IndexVersion?> _opened = [];

    /// <summary>Null if the manifest is lost, corrupt or not understood.</summary>
    public IndexVersion? TryOpen(BlockId id)
    {
        if (!_opened.TryGetValue(id, out var version))
        {
            try
            {
                version = IndexVersion.Open(id, block => store.ReadBlock(source, block), _cache);
            }
            catch (LatheException unreadable) when (unreadable.Fault is Fault.IndexDamaged or Fault.IndexFormatUnsupported)
            {
                version = null;
            }

            _opened[id] = version;
        }

        return version;
    }

    /// <summary>The version, if the store has all its blocks. With <paramref name="readBack"/>, each is also hashed.</summary>
    public async Task<IndexVersion?> OpenIfWholeAsync(BlockId? id, bool readBack)
    {
        if (id is null || TryListBlocks(id.Value) is not { } listed)
        {
            return null;
        }

        foreach (var blocks in listed.Chunk(CommandsAtOnce))
        {
            var isWhole = readBack
                ? blocks.All(block => store.ReadBlock(source, block) is { } content && BlockId.Of(content) == block)
                : !(await Task.WhenAll(blocks.Select(block => store.HasBlockAsync(source, block)))).Contains(false);
            if (!isWhole)
            {
                return null;
            }
        }

        return TryOpen(id.Value);
    }

    /// <summary>Deletes the blocks of versions that are no longer kept, and those of builds that never finished.</summary>
    public async Task SweepAsync(IIndexLease lease)
    {
        // Without the lease, the blocks that look like leftovers may be another Indexer's build.
        if (!await lease.IsHeldAsync())
        {
            return;
        }

        var current = lease.Current;
        var needed = new HashSet<BlockId>();
        foreach (var id in current.Retired.Select(old => (BlockId?)old.Version).Append(current.Version).OfType<BlockId>())
        {
            if (TryListBlocks(id) is not { } listed)
            {
                // Readers may still be serving from it, and there is no telling which blocks are its own.
                return;
            }

            needed.Add(id);
            needed.UnionWith(listed);
        }

        foreach (var blocks in (await lease.ListBlocksAsync()).Except(needed).Chunk(CommandsAtOnce))
        {
            lease.Lost.ThrowIfCancellationRequested();
            await Task.WhenAll(blocks.Select(lease.DeleteBlockAsync));
        }
    }

    public void Dispose() => _cache.Dispose();

    private IReadOnlyList<BlockId>? TryListBlocks(BlockId version)
    {
        try
        {
            return TryOpen(version)?.ListBlocks();
        }
        catch (LatheException unreadable) when (unreadable.Fault == Fault.IndexDamaged)
        {
            return null;
        }
    }
}
