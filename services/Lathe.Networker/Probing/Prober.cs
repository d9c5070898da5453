using Lathe.Index.Scoring;
using Lathe.Networker.Networks;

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

    private const long MostSteps = 3_000_000;
    private const double AsGood = 0.5;

    private static readonly Effort AnyTuple = new(Tuples: 1, Enough: 1, BestRoots: 1);
    private static readonly Effort Sample = new(Tuples: 1 << (int)MostSupport, Enough: 1, BestRoots: 16);

    public int Probes { get; private set; }

    public bool IsExhausted => evaluator.Steps > MostSteps;

    public async ValueTask<PruneReason?> ReasonToPruneAsync(Network network)
    {
        Probes++;
        if (hasRowsInSql is not null && await hasRowsInSql(network) is { } hasRows)
        {
            return hasRows ? null : PruneReason.Void;
        }

        return IsExhausted ? PruneReason.Budget : ReasonToPrune(evaluator.Evaluate(network, AnyTuple));
    }

    public async ValueTask<Probe> MeasureAsync(Network network)
    {
        Probes++;
        if (hasRowsInSql is not null && await hasRowsInSql(network) == false)
        {
            return new Probe(PruneReason.Void);
        }

        var evaluation = evaluator.Evaluate(network, Sample);
        if (ReasonToPrune(evaluation) is { } reason)
        {
            return new Probe(reason);
        }

        var fits = evaluator.Fits(network, evaluation.Tuples);
        var bestFit = fits.Max();
        var best = evaluation.Tuples[Array.IndexOf(fits, bestFit)];
        var signals = Signals.Of(Signal.Support, MathF.Log2(fits.Count(fit => fit >= bestFit - AsGood)));
        foreach (var (node, match) in network.Nodes.Index())
        {
            signals.Add(evaluator.RowsOf(match)?.Measure(best[node]) ?? default);
        }

        var isWhole = evaluation.End == WalkEnd.Finished;
        return new Probe(null, signals, isWhole ? Fingerprints.OfRows(network, evaluation.Tuples, evaluator.Index.Version.Profile) : null);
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
