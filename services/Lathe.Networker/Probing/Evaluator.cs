using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Ranking;

namespace Lathe.Networker.Probing;

/// <summary>How hard to look for a plan's first tuples.</summary>
/// <param name="Tuples">How many to collect.</param>
/// <param name="Enough">With fewer than this, running out of steps calls for a second and costlier try.</param>
/// <param name="BestRoots">How many of the root's rows are tried in order of fit.</param>
internal sealed record Effort(int Tuples, int Enough, int BestRoots);

/// <summary>A plan's first tuples, and the means to go on.</summary>
internal sealed record Evaluation(List<int[]> Tuples, WalkEnd End, JoinTree Tree, TupleWalk? Walk);

/// <summary>Evaluates plans over the join index, for one request. The outcome depends on nothing but the version.</summary>
/// <param name="weights">They order a plan's tuples.</param>
internal sealed class Evaluator(IndexReader index, Weights weights, CancellationToken cancellation)
{
    private static readonly (int PerSemiJoin, int Walk)[] Tries = [(4_000, 16_000), (300_000, 600_000)];

    public IndexReader Index => index;

    public Weights Weights => weights;

    public CancellationToken Cancellation => cancellation;

    public RowFilter Filter { get; } = new(index);

    public long Steps { get; private set; }

    public Evaluation Evaluate(Plan plan, Effort effort)
    {
        var tree = JoinTree.Of(plan, Filter);
        int[] filtered = [.. Enumerable.Range(0, plan.Size).Where(node => tree.Rows[node] is not null)];
        var semiJoins = new SemiJoins(index, tree);
        var evaluation = new Evaluation([], WalkEnd.Finished, tree, null);
        foreach (var (perSemiJoin, steps) in Tries)
        {
            evaluation = semiJoins.Run(perSemiJoin)
                ? Walk(plan, tree, RootOf(plan, tree, filtered), effort, steps)
                : new Evaluation([], WalkEnd.Finished, tree, null);
            if (evaluation.End != WalkEnd.OutOfSteps || evaluation.Tuples.Count >= effort.Enough)
            {
                break;
            }
        }

        Steps += semiJoins.Steps;
        return evaluation;
    }

    /// <summary>For each node that is part of a tuple, the words that its rows must hold.</summary>
    public MatchedRows?[] WordsOf(Plan plan)
    {
        var branches = Branches.Of(plan);
        return [.. plan.Nodes.Select((node, number) => branches.IsRequired(number) ? Filter.WordsOf(node) : null)];
    }

    /// <summary>How well each tuple's rows fit their words.</summary>
    public double[] Fits(MatchedRows?[] words, List<int[]> tuples)
    {
        var fits = new double[tuples.Count];
        for (var node = 0; node < words.Length; node++)
        {
            if (words[node] is not { } matched)
            {
                continue;
            }

            var (row, fit) = (-1, 0.0);
            for (var i = 0; i < fits.Length; i++)
            {
                (row, fit) = (tuples[i][node], tuples[i][node] == row ? fit : matched.Fit(tuples[i][node], weights));
                fits[i] += fit;
            }
        }

        return fits;
    }

    private Evaluation Walk(Plan plan, JoinTree tree, int root, Effort effort, int steps)
    {
        var best = Filter.WordsOf(plan.Nodes[root])?.Best(tree.Rows[root]!, effort.BestRoots, weights) ?? [];
        var walk = new TupleWalk(index, tree, root, best, cancellation);
        var tuples = new List<int[]>();
        var end = walk.Visit(
            tuple =>
            {
                tuples.Add([.. tuple]);
                return tuples.Count < effort.Tuples;
            },
            steps);
        Steps += walk.Steps;
        return new Evaluation(tuples, end, tree, walk);
    }

    // The walk begins where there is a choice of rows to rank, but the least; and never at a hub if it can help it.
    private int RootOf(Plan plan, JoinTree tree, int[] filtered)
    {
        double Breadth(int node) =>
            tree.Rows[node] is [var only] ? Math.Pow(2, index.Popularity(tree.Tables[node], only)) + 64 : tree.Rows[node]!.Length;
        return filtered.OrderBy(Breadth).FirstOrDefault(plan.Answer.Subject);
    }
}
