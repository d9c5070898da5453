using System.Collections.Concurrent;
using Lathe.Index.Blocks;

namespace Lathe.Indexer.Building;

/// <summary>Remembers the size of each block that passes. One that is written twice is stored, and counted, once.</summary>
internal sealed class CountingSink(BlockSink sink)
{
    private readonly ConcurrentDictionary<BlockId, int> _sizes = [];

    public long Bytes => _sizes.Sum(block => (long)block.Value);

    /// <summary>A sink for blocks that may not be needed. They count here only once they are adopted.</summary>
    public CountingSink Trial() => new(sink);

    public void Adopt(CountingSink trial)
    {
        foreach (var (id, size) in trial._sizes)
        {
            _sizes[id] = size;
        }
    }

    public BlockId Write(byte[] content)
    {
        var id = sink(content);
        _sizes[id] = content.Length;
        return id;
    }
}
