using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Networker.Networks;
using Lathe.Ranking;

namespace Lathe.Networker.Probing;

/// <summary>How hard to look for a network's first tuples.</summary>
/// <param name="Tuples">How many to collect.</param>
/// <param name="Enough">With fewer than this, running out of steps calls for a second and costlier try.</param>
/// <param name="BestRoots">How many of the root's rows are tried in order of fit.</param>
internal sealed record Effort(int Tuples, int Enough, int BestRoots);

/// <summary>A network's first tuples, and the means to go on.</summary>
/// <param name="Rows">For each node, rows that include all those that take part; or null for any.</param>
internal sealed record Evaluation(List<int[]> Tuples, WalkEnd End, int[]?[] Rows, TupleWalk? Walk);

/// <summary>Evaluates networks over the join index, for one request. The outcome depends on nothing but the version.</summary>
internal sealed class Evaluator(IndexReader index, Weights weights, CancellationToken cancellation)
{
    private static readonly (int PerSemiJoin, int Walk)[] Tries = [(4_000, 16_000), (300_000, 600_000)];

    private readonly Dictionary<string, MatchedRows> _rowsByWords = [];
    private readonly Dictionary<KeywordMatch, MatchedRows> _rowsByMatch = new(ReferenceEqualityComparer.Instance);

    public IndexReader Index => index;

    public Weights Weights => weights;

    public long Steps { get; private set; }

    public MatchedRows? RowsOf(KeywordMatch match)
    {
        if (match.SelectsRows && !_rowsByMatch.ContainsKey(match))
        {
            // Many query matches share a value match, and each comes over the wire as a copy.
            var words = $"{match.Table}\n{Spell(match.Values)}\n{Spell(match.Excluded)}";
            _rowsByMatch[match] = _rowsByWords.TryGetValue(words, out var rows)
                ? rows
                : _rowsByWords[words] = MatchedRows.Of(index, match);
        }

        return _rowsByMatch.GetValueOrDefault(match);
    }

    public Evaluation Evaluate(Network network, Effort effort)
    {
        var rows = Array.ConvertAll(network.Nodes, node => RowsOf(node)?.Rows);
        var semiJoins = new SemiJoins(index, network, rows);
        var evaluation = new Evaluation([], WalkEnd.Finished, rows, null);
        foreach (var (perSemiJoin, steps) in Tries)
        {
            evaluation = semiJoins.Run(perSemiJoin)
                ? Walk(network, rows, effort, steps)
                : new Evaluation([], WalkEnd.Finished, rows, null);
            if (evaluation.End != WalkEnd.OutOfSteps || evaluation.Tuples.Count >= effort.Enough)
            {
                break;
            }
        }

        Steps += semiJoins.Steps;
        return evaluation;
    }

    /// <summary>How well each tuple's rows fit their words.</summary>
    public double[] Fits(Network network, List<int[]> tuples)
    {
        var fits = new double[tuples.Count];
        for (var node = 0; node < network.Size; node++)
        {
            if (RowsOf(network.Nodes[node]) is not { } matched)
            {
                continue;
            }

            var (row, fit) = (-1, 0.0);
            for (var i = 0; i < fits.Length; i++)
            {
                (row, fit) = (tuples[i][node], tuples[i][node] == row ? fit : weights.Score(matched.Measure(tuples[i][node])));
                fits[i] += fit;
            }
        }

        return fits;
    }

    private Evaluation Walk(Network network, int[]?[] rows, Effort effort, int steps)
    {
        var root = RootOf(network, rows);
        var best = RowsOf(network.Nodes[root])?.Best(rows[root]!, effort.BestRoots, weights) ?? [];
        var walk = new TupleWalk(index, network, rows, root, best, cancellation);
        var tuples = new List<int[]>();
        var end = walk.Visit(
            tuple =>
            {
                tuples.Add([.. tuple]);
                return tuples.Count < effort.Tuples;
            },
            steps);
        Steps += walk.Steps;
        return new Evaluation(tuples, end, rows, walk);
    }

    // The walk begins where there is a choice of rows to rank, but the least; and never at a hub if it can help it.
    private int RootOf(Network network, int[]?[] rows)
    {
        double Breadth(int node) => rows[node] is [var only]
            ? Math.Pow(2, index.Popularity(network.Nodes[node].Table, only)) + 64
            : rows[node]!.Length;
        return Enumerable.Range(0, network.Size).Where(node => network.Nodes[node].SelectsRows).OrderBy(Breadth).FirstOrDefault();
    }

    private static string Spell(IReadOnlyList<ValueMatch> values) =>
        string.Join(
            '\t',
            values.SelectMany(value => value.Phrases, (value, phrase) => $"{value.Column} {string.Join(' ', phrase)}"));
}
