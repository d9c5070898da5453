using Lathe.Networker.Networks;
using Lathe.Ranking;

namespace Lathe.Networker.Probing;

/// <summary>What probing a network found.</summary>
/// <param name="Signals">Those of its best tuple, and its support.</param>
/// <param name="RowsFingerprint">Known only if all its tuples were seen.</param>
internal sealed record Probe(PruneReason? ReasonToPrune, Signals Signals = default, long? RowsFingerprint = null);

/// <summary>The paper's eager evaluation, over the join index or in SQL.</summary>
/// <param name="hasRowsInSql">Asks the database instead, if given. It returns null when the database cannot say.</param>
internal sealed class Prober(Evaluator evaluator, Func<Network, Task<bool?>>? hasRowsInSql)
{
    public const float MostSupport = 6;

    private const long MostSteps = 1_000_000;
    private const float MostUnusual = 3;
    private const double AsGood = 0.5;

    private static readonly Effort AnyTuple = new(Tuples: 1, Enough: 1, BestRoots: 1);
    private static readonly Effort Sample = new(Tuples: 1 << (int)MostSupport, Enough: 1, BestRoots: 16);

    public int Probes { get; private set; }

    // Once a request has had its share of work, each further probe gets only the cheap try.
    private Effort Afford(Effort effort) => evaluator.Steps > MostSteps ? effort with { Enough = 0 } : effort;

    public async ValueTask<PruneReason?> ReasonToPruneAsync(Network network)
    {
        Probes++;
        if (hasRowsInSql is not null && await hasRowsInSql(network) is { } hasRows)
        {
            return hasRows ? null : PruneReason.Void;
        }

        return ReasonToPrune(evaluator.Evaluate(network, Afford(AnyTuple)));
    }

    public async ValueTask<Probe> MeasureAsync(Network network)
    {
        Probes++;
        if (hasRowsInSql is not null && await hasRowsInSql(network) == false)
        {
            return new Probe(PruneReason.Void);
        }

        var evaluation = evaluator.Evaluate(network, Afford(Sample));
        if (ReasonToPrune(evaluation) is { } reason)
        {
            return new Probe(reason);
        }

        var fits = evaluator.Fits(network, evaluation.Tuples);
        var bestFit = fits.Max();
        var best = evaluation.Tuples[Array.IndexOf(fits, bestFit)];
        var signals = Signals.Of(Signal.Support, network.Size == 1 ? 0 : MathF.Log2(fits.Count(fit => fit >= bestFit - AsGood)));
        foreach (var (node, match) in network.Nodes.Index())
        {
            signals.Add(evaluator.RowsOf(match)?.Measure(best[node]) ?? default);
        }

        foreach (var edge in network.Edges.Where(edge => network.Nodes[edge.Parent].SelectsRows))
        {
            var overThisKey = MathF.Log2(1 + evaluator.Index.Join(edge.Key).ChildCount(best[edge.Parent]));
            signals[Signal.UnusualJoin] += Math.Clamp(
                evaluator.Index.Popularity(edge.Key.Parent, best[edge.Parent]) - overThisKey,
                0,
                MostUnusual);
        }

        var isWhole = evaluation.End == WalkEnd.Finished;
        return new Probe(
            null,
            signals,
            isWhole ? Fingerprints.OfRows(network, evaluation.Tuples, evaluator.Index.Version.Profile) : null);
    }

    /// <summary>Without probing: as if each node's best row took part.</summary>
    public Probe Guess(Network network)
    {
        var signals = new Signals();
        foreach (var matched in network.Nodes.Select(evaluator.RowsOf))
        {
            if (matched?.Best(matched.Rows, Sample.BestRoots, evaluator.Weights) is [var row, ..])
            {
                signals.Add(matched.Measure(row));
            }
        }

        return new Probe(null, signals);
    }

    private static PruneReason? ReasonToPrune(Evaluation evaluation) => evaluation switch
    {
        { Tuples.Count: > 0 } => null,
        { End: WalkEnd.Finished } => PruneReason.Void,
        _ => PruneReason.Budget,
    };
}
