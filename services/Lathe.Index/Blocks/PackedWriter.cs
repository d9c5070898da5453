using System.Runtime.CompilerServices;

namespace Lathe.Index.Blocks;

/// <summary>Writes a <see cref="PackedArray"/> as its values come, and holds one page of them at most.</summary>
public sealed class PackedWriter(BlockSink sink)
{
    private readonly PooledList<long> _pending = new();
    private readonly List<BlockId> _pages = [];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long value)
    {
        _pending.Add(value);
        if (++Count % PackedArray.PageLength == 0)
        {
            Flush();
        }
    }

    public PackedArray Finish()
    {
        if (_pending.Count > 0)
        {
            Flush();
        }

        _pending.Release();
        var list = BlockList.Write(_pages, sink);
        return new PackedArray(Count, list.Ids, list.IsIndirect);
    }

    private void Flush()
    {
        _pages.Add(sink(PackedArray.Pack(_pending.Items)));
        _pending.Clear();
    }
}
