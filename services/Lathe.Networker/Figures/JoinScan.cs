using System.Runtime.ExceptionServices;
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

    private JoinScan(
        IndexReader index, Plan plan, Dictionary<int, int[]?> rows, int? counted, int? root, CancellationToken cancellation)
    {
        var branches = Branches.Of(plan);
        int SizeOf(int node) => index.RowCount(plan.Nodes[node].Table);
        double ShareOf(int node) => rows[node] is { } some ? (double)some.Length / Math.Max(1, SizeOf(node)) : 1;

        // From the largest table the rows are read in order, which is quickest unless a filter leaves few of another's.
        var required = rows.Keys.Where(node => branches.IsRequired(node) && node != counted).ToList();
        _root = required.MinBy(ShareOf) is var narrowest && ShareOf(narrowest) < 0.25 ? narrowest
            : root is { } wanted && required.Contains(wanted) ? wanted
            : required.MaxBy(SizeOf);
        (_nodes, _roots, _rootCount) = (plan.Size, rows[_root], rows[_root]?.Length ?? SizeOf(_root));
        (_mostSteps, _cancellation) = (FreeSteps + (StepsForEachRow * rows.Keys.Sum(node => (long)SizeOf(node))), cancellation);
        RoughCount = (long)(ShareOf(_root) * rows.Keys.Where(node => node != counted).Max(SizeOf));

        for (List<int> reached = [_root]; reached.Count < rows.Count; reached.Add(_moves[^1].To))
        {
            // Steps that can fail come before steps that multiply.
            var (join, to) = plan.Joins
                .Where(join => reached.Contains(join.Child) != reached.Contains(join.Parent))
                .Select(join => (Join: join, To: reached.Contains(join.Child) ? join.Parent : join.Child))
                .Where(step => rows.ContainsKey(step.To))
                .MinBy(step => (step.To == step.Join.Child && step.To != counted, ShareOf(step.To)));
            var kind = to == counted ? MoveKind.ToCount : to == join.Parent ? MoveKind.ToParent : MoveKind.ToChildren;
            var allowed = to != counted && rows[to] is { } some ? JoinTree.Marked(some, SizeOf(to)) : null;
            _moves.Add(
                new Move(join.OtherEnd(to), to, kind, !branches.IsRequired(to), index.Join(join.Key), allowed, [.. reached]));
        }
    }

    /// <summary>About how many tuples there are.</summary>
    public long RoughCount { get; }

    /// <summary>The tuples of each of this node's rows come one after another, to one sink.</summary>
    public int Root => _root;

    /// <summary>Null if the index cannot tell exactly which tuples the plan has.</summary>
    /// <param name="counted">A node from <see cref="CountedNode"/>.</param>
    /// <param name="root">The <see cref="Root"/> that would suit the sink, if any.</param>
    public static JoinScan? Of(Evaluator evaluator, Plan plan, Selection selection, int? counted, int? root)
    {
        // Only a walk, one tuple at a time, sees to it that two nodes of one table are different rows.
        var branches = Branches.Of(plan);
        var tables = branches.Nodes.Where(branches.IsRequired).Select(node => plan.Nodes[node].Table).ToList();
        if (!selection.IsExact || tables.Distinct().Count() < tables.Count)
        {
            return null;
        }

        // A parent that only filters repeats no tuple, so it is joined like any other.
        bool IsScanned(int node) => branches.IsVisible(node)
            || (branches.IsRequired(node) && branches.JoinAbove(node).Parent == node && IsScanned(branches.Above(node)));

        // The selection has seen to absent branches. An optional one counts only with rows that all its joins hold for.
        Passing RowsOf(int node) => branches.Below(node)
            .Where(below => !branches.IsRequired(node) || (branches.IsRequired(below) && !IsScanned(below)))
            .Aggregate(
                branches.IsRequired(node) ? new Passing(selection.RowsOf(node), true) : evaluator.Filter.RowsOf(plan.Nodes[node]),
                (rows, below) => JoinTree.Related(evaluator.Index, rows, branches.JoinAbove(below), below, RowsOf(below)));
        var passing = branches.Nodes.Where(IsScanned).ToDictionary(node => node, RowsOf);
        var allowed = passing.ToDictionary(pair => pair.Key, pair => pair.Value.Rows);
        return passing.Values.All(rows => rows.IsExact)
            ? new JoinScan(evaluator.Index, plan, allowed, counted, root, evaluator.Cancellation)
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
        var moves = _moves.ToArray();

        // Parts begin where batches would, so that no batch of consecutive rows lies across two pages.
        int StartOf(int part) =>
            part == threads ? _rootCount : (int)((long)_rootCount * part / threads / Batch.Capacity * Batch.Capacity);
        try
        {
            Parallel.For(0, threads, part =>
            {
                var worker = new ScanWorker(_nodes, moves, sinks[part] = newSink(), _mostSteps, _cancellation);
                isFinished[part] = worker.Run(_root, _roots, StartOf(part), StartOf(part + 1));
                steps[part] = worker.Steps;
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        return isFinished.Contains(false) || steps.Sum() > _mostSteps ? null : sinks;
    }
}
