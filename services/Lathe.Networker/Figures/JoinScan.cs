using System.Collections;
using System.Runtime.ExceptionServices;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Figures;

/// <summary>Goes through all the tuples of a plan's visible nodes, a batch at a time and on several cores.</summary>
internal sealed class JoinScan
{
    private const int MostThreads = 4;
    private const int RowsWorthAThread = 30_000;

    // A join that multiplies its tables' rows more than this is left to the database, which has a time limit.
    private const int StepsForEachRow = 8;
    private const long FreeSteps = 20_000_000;

    private readonly int _nodes;
    private readonly int _root;
    private readonly int[]? _roots;
    private readonly int _rootCount;
    private readonly List<Move> _moves = [];
    private readonly long _mostSteps;
    private readonly CancellationToken _cancellation;

    private JoinScan(IndexReader index, Plan plan, Dictionary<int, int[]?> rows, CancellationToken cancellation)
    {
        var branches = Branches.Of(plan);
        int SizeOf(int node) => index.RowCount(plan.Nodes[node].Table);
        double ShareOf(int node) => rows[node] is { } some ? (double)some.Length / Math.Max(1, SizeOf(node)) : 1;

        // From the largest table the rows are read in order, which is quickest unless a filter leaves few of another's.
        var required = rows.Keys.Where(branches.IsRequired).ToList();
        _root = required.MinBy(ShareOf) is var narrowest && ShareOf(narrowest) < 0.25 ? narrowest : required.MaxBy(SizeOf);
        (_nodes, _roots, _rootCount) = (plan.Size, rows[_root], rows[_root]?.Length ?? SizeOf(_root));
        (_mostSteps, _cancellation) = (FreeSteps + (StepsForEachRow * rows.Keys.Sum(node => (long)SizeOf(node))), cancellation);
        RoughCount = (long)(ShareOf(_root) * rows.Keys.Max(SizeOf));

        for (List<int> reached = [_root]; reached.Count < rows.Count; reached.Add(_moves[^1].To))
        {
            // Steps that can fail come before steps that multiply.
            var (join, to) = plan.Joins
                .Where(join => reached.Contains(join.Child) != reached.Contains(join.Parent))
                .Select(join => (Join: join, To: reached.Contains(join.Child) ? join.Parent : join.Child))
                .Where(step => rows.ContainsKey(step.To))
                .MinBy(step => (step.To == step.Join.Child, ShareOf(step.To)));
            var allowed = rows[to] is { } some ? JoinTree.Marked(some, SizeOf(to)) : null;
            _moves.Add(new Move(
                join.OtherEnd(to), to, to == join.Parent, !branches.IsRequired(to), index.Join(join.Key), allowed, [.. reached]));
        }
    }

    /// <summary>About how many tuples there are.</summary>
    public long RoughCount { get; }

    /// <summary>Null if the index cannot tell exactly which tuples the plan has.</summary>
    public static JoinScan? Of(Evaluator evaluator, Plan plan, Selection selection)
    {
        // Only a walk, one tuple at a time, sees to it that two nodes of one table are different rows.
        var branches = Branches.Of(plan);
        var tables = branches.Nodes.Where(branches.IsRequired).Select(node => plan.Nodes[node].Table).ToList();
        if (!selection.IsExact || tables.Distinct().Count() < tables.Count)
        {
            return null;
        }

        // The selection has seen to absent branches. An optional one counts only with rows that all its joins hold for.
        Passing RowsOf(int node) => branches.Below(node)
            .Where(below => !branches.IsRequired(node) || (branches.IsRequired(below) && !branches.IsVisible(below)))
            .Aggregate(
                branches.IsRequired(node) ? new Passing(selection.RowsOf(node), true) : evaluator.Filter.RowsOf(plan.Nodes[node]),
                (rows, below) => JoinTree.Related(evaluator.Index, rows, branches.JoinAbove(below), below, RowsOf(below)));
        var passing = branches.Nodes.Where(branches.IsVisible).ToDictionary(node => node, RowsOf);
        var allowed = passing.ToDictionary(pair => pair.Key, pair => pair.Value.Rows);
        return passing.Values.All(rows => rows.IsExact)
            ? new JoinScan(evaluator.Index, plan, allowed, evaluator.Cancellation)
            : null;
    }

    /// <summary>Gives each thread a sink of its own. Null if there were too many tuples, for the scan or for a sink.</summary>
    public T[]? Into<T>(Func<T> newSink, bool maySplit = true)
        where T : IBatchSink
    {
        var threads = maySplit
            ? (int)Math.Clamp(RoughCount / RowsWorthAThread, 1, Math.Min(MostThreads, Environment.ProcessorCount))
            : 1;
        var (sinks, steps, isFinished) = (new T[threads], new long[threads], new bool[threads]);
        try
        {
            Parallel.For(0, threads, part =>
            {
                var worker = new Worker(this, sinks[part] = newSink());
                isFinished[part] =
                    worker.Run((int)((long)_rootCount * part / threads), (int)((long)_rootCount * (part + 1) / threads));
                steps[part] = worker.Steps;
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        return isFinished.Contains(false) || steps.Sum() > _mostSteps ? null : sinks;
    }

    /// <param name="Earlier">The nodes that have their rows by then.</param>
    private sealed record Move(
        int From, int To, bool ToParent, bool IsOptional, JoinIndex Join, BitArray? Allowed, int[] Earlier);

    private sealed class Worker(JoinScan scan, IBatchSink sink)
    {
        private readonly Batch[] _batches = [.. Enumerable.Range(0, scan._moves.Count + 1).Select(_ => new Batch(scan._nodes))];

        // For each move, which tuple of the batch before it each new tuple extends.
        private readonly int[][] _origins = [.. scan._moves.Select(_ => new int[Batch.Capacity])];

        public long Steps { get; private set; }

        public bool Run(int start, int end)
        {
            for (var batch = _batches[0]; start < end; start += batch.Count)
            {
                batch.Count = Math.Min(Batch.Capacity, end - start);
                var rows = batch.Rows[scan._root];
                for (var i = 0; i < batch.Count; i++)
                {
                    rows[i] = scan._roots?[start + i] ?? (start + i);
                }

                if (!Extend(depth: 0))
                {
                    return false;
                }
            }

            return true;
        }

        private bool Extend(int depth)
        {
            scan._cancellation.ThrowIfCancellationRequested();
            Steps += _batches[depth].Count;
            return Steps <= scan._mostSteps && (depth == scan._moves.Count
                ? sink.Add(_batches[depth])
                : scan._moves[depth].ToParent ? ToParents(depth) : ToChildren(depth));
        }

        private bool ToParents(int depth)
        {
            var (move, origins, count) = (scan._moves[depth], _origins[depth], 0);
            var (join, allowed, found) = (move.Join, move.Allowed, _batches[depth + 1].Rows[move.To]);
            var children = _batches[depth].RowsOf(move.From);
            for (var i = 0; i < children.Length; i++)
            {
                var parent = children[i] == Batch.NoRow ? JoinIndex.NoParent : join.ParentOf(children[i]);
                var isFound = parent != JoinIndex.NoParent && (allowed is null || allowed[parent]);
                (origins[count], found[count]) = (i, isFound ? parent : Batch.NoRow);
                count += isFound || move.IsOptional ? 1 : 0;
            }

            return Flush(depth, count);
        }

        private bool ToChildren(int depth)
        {
            var (move, origins, count) = (scan._moves[depth], _origins[depth], 0);
            var (join, allowed, found) = (move.Join, move.Allowed, _batches[depth + 1].Rows[move.To]);
            bool Keep(int origin, int row)
            {
                (origins[count], found[count]) = (origin, row);
                count = (count + 1) % Batch.Capacity;
                return count > 0 || Flush(depth, Batch.Capacity);
            }

            var parents = _batches[depth].RowsOf(move.From);
            for (var i = 0; i < parents.Length; i++)
            {
                var (slot, end) = parents[i] == Batch.NoRow ? (0, 0) : join.ChildrenOf(parents[i]);
                var isPadded = move.IsOptional;
                for (Steps += end - slot; slot < end; slot++)
                {
                    if (join.ChildAt(slot) is var child && (allowed is null || allowed[child]))
                    {
                        isPadded = false;
                        if (!Keep(i, child))
                        {
                            return false;
                        }
                    }
                }

                if (isPadded && !Keep(i, Batch.NoRow))
                {
                    return false;
                }
            }

            return Flush(depth, count);
        }

        private bool Flush(int depth, int count)
        {
            var origins = _origins[depth].AsSpan(0, count);
            foreach (var node in scan._moves[depth].Earlier)
            {
                var (from, to) = (_batches[depth].Rows[node], _batches[depth + 1].Rows[node]);
                for (var i = 0; i < origins.Length; i++)
                {
                    to[i] = from[origins[i]];
                }
            }

            _batches[depth + 1].Count = count;
            return count == 0 || Extend(depth + 1);
        }
    }
}
