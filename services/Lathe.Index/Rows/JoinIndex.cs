using System.Runtime.CompilerServices;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;

namespace Lathe.Index.Rows;

/// <summary>A foreign key as arrays of ordinals, in both directions.</summary>
public sealed class JoinIndex
{
    public const int NoParent = -1;

    private readonly PackedReader _parents;
    private readonly PackedReader _starts;
    private readonly PackedReader _children;

    internal JoinIndex(JoinEntry entry, BlockReader blocks)
    {
        Entry = entry;
        _parents = new PackedReader(entry.Parents, blocks);
        _starts = new PackedReader(entry.Starts, blocks);
        _children = new PackedReader(entry.Children, blocks);
    }

    public JoinEntry Entry { get; }

    public int ParentOf(int child) => (int)_parents[child];

    /// <summary>The slots that hold a parent's children in ascending order, for <see cref="ChildAt"/>.</summary>
    public (int Start, int End) ChildrenOf(int parent) => ((int)_starts[parent], (int)_starts[parent + 1]);

    public int ChildAt(int slot) => (int)_children[slot];

    public int ChildCount(int parent) => (int)(_starts[parent + 1] - _starts[parent]);

    /// <summary>A negative child stands for no row, and has <see cref="NoParent"/>.</summary>
    public void ReadParents(ReadOnlySpan<int> children, Span<long> parents) => _parents.Gather(children, parents, NoParent);

    /// <summary>The children in the slots from one on.</summary>
    public void ReadChildren(int slot, Span<long> children) => _children.Unpack(slot, children);

    /// <summary>Where each parent's slots begin and end. A negative parent stands for no row, and has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadSlots(ReadOnlySpan<int> parents, Span<long> starts, Span<long> ends)
    {
        if (PackedReader.AreConsecutive(parents))
        {
            _starts.Unpack(parents[0], starts[..parents.Length]);
            _starts.Unpack(parents[0] + 1, ends[..parents.Length]);
            return;
        }

        for (var i = 0; i < parents.Length; i++)
        {
            (starts[i], ends[i]) = parents[i] < 0 ? (0, 0) : (_starts[parents[i]], _starts[parents[i] + 1]);
        }
    }
}
