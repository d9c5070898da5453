using Lathe.Index.Blocks;

namespace Lathe.Indexer.Building;

internal sealed class CountingSink(BlockSink sink)
{
    public long Bytes { get; private set; }

    public BlockId Write(byte[] content)
    {
        Bytes += content.Length;
        return sink(content);
    }
}
