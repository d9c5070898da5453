using System.Collections.Concurrent;
using Lathe.Index.Blocks;

namespace Lathe.Indexer.Building;

/// <summary>Remembers the size of each block that passes. One that is written twice is stored, and counted, once.</summary>
internal sealed class CountingSink(BlockSink sink)
{
    private readonly ConcurrentDictionary<BlockId, int> _sizes = [];

    public long Bytes => BytesOf(_sizes.Keys);

    public long BytesOf(IEnumerable<BlockId> blocks) => blocks.Distinct().Sum(block => (long)_sizes[block]);

    public BlockId Write(byte[] content)
    {
        var id = sink(content);
        _sizes[id] = content.Length;
        return id;
    }
}
