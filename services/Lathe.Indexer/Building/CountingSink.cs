using Lathe.Index.Blocks;

namespace Lathe.Indexer.Building;

internal sealed class CountingSink(BlockSink sink)
{
    private long _bytes;

    public long Bytes => Interlocked.Read(ref _bytes);

    public BlockId Write(byte[] content)
    {
        Interlocked.Add(ref _bytes, content.Length);
        return sink(content);
    }
}
