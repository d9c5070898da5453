using Lathe.Model;

namespace Lathe.Index.Blocks;

/// <summary>
/// Reads blocks through the cache, and checks each against its hash. A lost block is an error, never an absence.
/// </summary>
internal sealed class BlockReader(BlockSource source, BlockCache cache)
{
    public BlockCache Cache => cache;

    public byte[] Read(BlockId id)
    {
        if (cache.Find<byte[]>(id) is { } cached)
        {
            return cached;
        }

        var content = ReadUncached(id);
        return cache.Keep(id, content, content.Length);
    }

    public byte[] ReadUncached(BlockId id)
    {
        var content = source(id) ?? throw Damaged($"block {id} is missing");
        return BlockId.Of(content) == id ? content : throw Damaged($"block {id} is corrupt");
    }

    public static LatheException Damaged(string detail, Exception? cause = null) =>
        new(Fault.IndexDamaged, $"The index is damaged ({detail}). It must be built again before it can answer.", cause);
}
