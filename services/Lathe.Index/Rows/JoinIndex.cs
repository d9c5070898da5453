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
}
