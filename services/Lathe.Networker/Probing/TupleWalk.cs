using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Planning;

namespace Lathe.Networker.Probing;

internal enum WalkEnd
{
    /// <summary>Every tuple was seen.</summary>
    Finished,

    /// <summary>The visitor had seen enough.</summary>
    Stopped,

    OutOfSteps,
}

/// <summary>
/// Enumerates a plan's joining networks of tuples over the join index, depth first and always in the same order. It sees
/// what semi-joins cannot: that two nodes of one table must be different rows.
/// </summary>
internal sealed class TupleWalk
{
    private const int StepsBetweenChecks = 1 << 16;

    private readonly int[]?[] _rows;
    private readonly int _root;
    private readonly int _rootTableRows;
    private readonly int[] _firstRoots;
    private readonly Move[] _moves;
    private readonly int[] _tuple;
    private readonly CancellationToken _cancellation;

    // Where some nodes only witness an EXISTS: the others, the depth at which they all have rows, and their tuples so far.
    private readonly int[]? _shown;
    private readonly int _shownDepth;
    private readonly HashSet<long> _witnessed = [];
    private bool _hasWitness;

    private Func<int[], bool>? _visit;
    private long _stepsLeft;
    private long _count;

    /// <param name="firstRoots">Rows of the root to begin with. Its others follow in their own order.</param>
    public TupleWalk(
        IndexReader index, JoinTree tree, int root,
        int[] firstRoots,
        CancellationToken cancellation)
    {
        (_rows, _root, _firstRoots, _cancellation) = (tree.Rows, root, firstRoots, cancellation);
        _rootTableRows = index.RowCount(tree.Tables[root]);
        _tuple = new int[tree.Tables.Length];
        _moves = new Move[tree.Edges.Length];

        var reached = new List<int> { root };
        for (var i = 0; i < _moves.Length; i++)
        {
            var edge = NextEdge(tree, reached);
            var to = reached.Contains(edge.Child) ? edge.Parent : edge.Child;
            var namesakes = reached.FindAll(node => tree.Tables[node] == tree.Tables[to]);
            _moves[i] = new Move(edge.OtherEnd(to), to, to == edge.Parent, index.Join(edge.Key), [.. namesakes]);
            reached.Add(to);
        }

        _shown = tree.Shown;
        _shownDepth = _shown?.Max(reached.IndexOf) ?? int.MaxValue;
    }

    public long Steps { get; private set; }

    /// <param name="visit">
    /// Gets each tuple, as a row for each node, in an array that is then reused. Returns whether to go on.
    /// </param>
    public WalkEnd Visit(Func<int[], bool> visit, long steps) => Run(visit, steps);

    public (long Count, bool IsExact) Count(long steps)
    {
        if (_moves.Length == 0)
        {
            return (_rows[_root]?.Length ?? _rootTableRows, true);
        }

        var end = Run(visit: null, steps);
        return (_count, end == WalkEnd.Finished);
    }

    // Steps that can fail come before steps that multiply.
    private Join NextEdge(JoinTree tree, List<int> reached) => tree.Edges
        .Where(edge => reached.Contains(edge.Child) != reached.Contains(edge.Parent))
        .MinBy(edge => reached.Contains(edge.Child) ? 0 : _rows[edge.Child]?.Length ?? int.MaxValue);

    private WalkEnd Run(Func<int[], bool>? visit, long steps)
    {
        (_visit, _stepsLeft, _count) = (visit, steps, 0);
        _witnessed.Clear();
        var isFinished = WalkRoots();
        Steps += steps - _stepsLeft;
        return isFinished ? WalkEnd.Finished : _stepsLeft < 0 ? WalkEnd.OutOfSteps : WalkEnd.Stopped;
    }

    private bool WalkRoots()
    {
        if (!Array.TrueForAll(_firstRoots, TryRoot))
        {
            return false;
        }

        int[] done = [.. _firstRoots.Order()];
        var roots = _rows[_root];
        for (int i = 0, count = roots?.Length ?? _rootTableRows; i < count && done.Length < count; i++)
        {
            if ((roots?[i] ?? i) is var row && !SortedRows.Contains(done, row) && !TryRoot(row))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryRoot(int row)
    {
        _tuple[_root] = row;
        return Step() && Descend(0);
    }

    private bool Descend(int depth)
    {
        if (depth != _shownDepth)
        {
            return Extend(depth);
        }

        var tuple = 0L;
        foreach (var node in _shown!)
        {
            tuple = Fingerprints.Mix(tuple, _tuple[node]);
        }

        var goesOn = _witnessed.Contains(tuple) || Extend(depth);
        if (_hasWitness)
        {
            _witnessed.Add(tuple);
            _hasWitness = false;
        }

        return goesOn;
    }

    private bool Extend(int depth)
    {
        if (depth == _moves.Length)
        {
            _hasWitness = _shown is not null;
            _count++;
            return _visit?.Invoke(_tuple) ?? true;
        }

        var move = _moves[depth];
        var (from, allowed) = (_tuple[move.From], _rows[move.To]);
        if (move.ToParent)
        {
            return move.Join.ParentOf(from) is var parent && parent == JoinIndex.NoParent || Try(depth, parent, allowed);
        }

        var (slot, end) = move.Join.ChildrenOf(from);
        if (_visit is null && _shown is null && depth == _moves.Length - 1 && allowed is null && move.Namesakes.Length == 0)
        {
            _count += end - slot;
            return true;
        }

        if (allowed?.Length < end - slot)
        {
            return TryAllowed(depth, from, allowed);
        }

        for (; slot < end && !_hasWitness; slot++)
        {
            if (!Try(depth, move.Join.ChildAt(slot), allowed))
            {
                return false;
            }
        }

        return true;
    }

    // A hub has more children than the node has rows left, so each of those is asked for its parent instead.
    private bool TryAllowed(int depth, int parent, int[] allowed)
    {
        for (var i = 0; i < allowed.Length && !_hasWitness; i++)
        {
            if (!(_moves[depth].Join.ParentOf(allowed[i]) == parent ? Try(depth, allowed[i], null) : Step()))
            {
                return false;
            }
        }

        return true;
    }

    private bool Try(int depth, int row, int[]? allowed)
    {
        if (!Step())
        {
            return false;
        }

        foreach (var namesake in _moves[depth].Namesakes)
        {
            if (_tuple[namesake] == row)
            {
                return true;
            }
        }

        _tuple[_moves[depth].To] = row;
        return (allowed is not null && !SortedRows.Contains(allowed, row)) || Descend(depth + 1);
    }

    private bool Step()
    {
        if (_stepsLeft % StepsBetweenChecks == 0)
        {
            _cancellation.ThrowIfCancellationRequested();
        }

        return --_stepsLeft >= 0;
    }

    /// <param name="Namesakes">The nodes of the same table that have their rows by then.</param>
    private sealed record Move(int From, int To, bool ToParent, JoinIndex Join, int[] Namesakes);
}
