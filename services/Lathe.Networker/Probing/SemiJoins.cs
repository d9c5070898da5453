using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Model.Plans;

namespace Lathe.Networker.Probing;

/// <summary>
/// Cuts each node down to the rows that can take part in the join, cheapest semi-join first. One that would cost too much,
/// as through a hub, is left undone; <see cref="TupleWalk"/> is right either way.
/// </summary>
internal sealed class SemiJoins
{
    private const int MostCountedExactly = 256;

    private readonly IndexReader _index;
    private readonly int[]?[] _rows;
    private readonly List<Pass> _passes = [];

    public SemiJoins(IndexReader index, JoinTree tree)
    {
        (_index, _rows) = (index, tree.Rows);
        foreach (var edge in tree.Edges)
        {
            foreach (var (from, to) in (ReadOnlySpan<(int, int)>)[(edge.Child, edge.Parent), (edge.Parent, edge.Child)])
            {
                // Narrowing a branch that has no filter of its own tells the rest nothing.
                if (LeadsToFilter(tree, to, from))
                {
                    _passes.Add(new Pass(edge, from, to));
                }
            }
        }
    }

    public long Steps { get; private set; }

    /// <summary>Returns false as soon as a node has no rows left.</summary>
    public bool Run(int mostPerPass)
    {
        while (!Array.Exists(_rows, rows => rows is []))
        {
            var (cheapest, cost) = Cheapest();
            if (cheapest is null || cost > mostPerPass)
            {
                return true;
            }

            Steps += cost;
            cheapest.IsDue = false;
            var before = _rows[cheapest.To];
            _rows[cheapest.To] = cheapest.From == cheapest.Edge.Child ? ParentsOf(cheapest) : ChildrenOf(cheapest, cost);
            if (_rows[cheapest.To]!.Length != before?.Length)
            {
                _passes.ForEach(next => next.IsDue |= next.From == cheapest.To && next.To != cheapest.From);
            }
        }

        return false;
    }

    private bool LeadsToFilter(JoinTree tree, int node, int from) =>
        _rows[node] is not null
        || Array.Exists(
            tree.Edges,
            edge => edge.Touches(node) && !edge.Touches(from) && LeadsToFilter(tree, edge.OtherEnd(node), node));

    private (Pass? Pass, long Cost) Cheapest()
    {
        (Pass? Pass, long Cost) cheapest = (null, long.MaxValue);
        foreach (var pass in _passes)
        {
            if (pass.IsDue && _rows[pass.From] is { } rows)
            {
                var cost =
                    pass.From == pass.Edge.Child
                        ? rows.Length
                        : Math.Min(FanOut(pass, rows), _rows[pass.To]?.Length ?? long.MaxValue);
                cheapest = cost < cheapest.Cost ? (pass, cost) : cheapest;
            }
        }

        return cheapest;
    }

    private long FanOut(Pass pass, int[] parents)
    {
        if (!ReferenceEquals(pass.CountedFor, parents))
        {
            var join = _index.Join(pass.Edge.Key);
            var stride = (parents.Length / MostCountedExactly) + 1;
            (pass.CountedFor, pass.FanOut) = (parents, parents.Length);
            for (var i = 0; i < parents.Length; i += stride)
            {
                pass.FanOut += (long)stride * join.ChildCount(parents[i]);
            }
        }

        return pass.FanOut;
    }

    private int[] ParentsOf(Pass pass)
    {
        var join = _index.Join(pass.Edge.Key);
        var allowed = _rows[pass.To];
        var parents = new List<int>();
        foreach (var child in _rows[pass.From]!)
        {
            var parent = join.ParentOf(child);
            var isNew = parent != JoinIndex.NoParent && (parents.Count == 0 || parents[^1] != parent);
            if (isNew && (allowed is null || SortedRows.Contains(allowed, parent)))
            {
                parents.Add(parent);
            }
        }

        return SortedRows.From(parents);
    }

    private int[] ChildrenOf(Pass pass, long cost)
    {
        var join = _index.Join(pass.Edge.Key);
        var (parents, allowed) = (_rows[pass.From]!, _rows[pass.To]);
        if (allowed?.Length == cost)
        {
            return Array.FindAll(allowed, child => SortedRows.Contains(parents, join.ParentOf(child)));
        }

        var children = new List<int>();
        foreach (var parent in parents)
        {
            for (var (slot, end) = join.ChildrenOf(parent); slot < end; slot++)
            {
                if (join.ChildAt(slot) is var child && (allowed is null || SortedRows.Contains(allowed, child)))
                {
                    children.Add(child);
                }
            }
        }

        return SortedRows.From(children);
    }

    /// <summary>One direction of an edge.</summary>
    private sealed class Pass(Join edge, int from, int to)
    {
        public Join Edge => edge;

        public int From => from;

        public int To => to;

        public bool IsDue { get; set; } = true;

        public int[]? CountedFor { get; set; }

        public long FanOut { get; set; }
    }
}
