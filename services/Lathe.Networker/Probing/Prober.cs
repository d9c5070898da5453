using Lathe.Model.Plans;
using Lathe.Networker.Networks;
using Lathe.Ranking;

namespace Lathe.Networker.Probing;

/// <summary>What probing a plan found.</summary>
/// <param name="Signals">Those of its best tuple, and its support.</param>
/// <param name="RowsFingerprint">Known only if all its tuples were seen.</param>
internal sealed record Probe(PruneReason? ReasonToPrune, Signals Signals = default, long? RowsFingerprint = null)
{
    /// <summary>How many tuples were seen, of the first few dozen.</summary>
    public int Tuples { get; init; }
}

/// <summary>The paper's eager evaluation, over the join index or in SQL.</summary>
/// <param name="hasRowsInSql">Asks the database instead, if given. It returns null when the database cannot say.</param>
internal sealed class Prober(Evaluator evaluator, Func<Plan, Task<bool?>>? hasRowsInSql)
{
    private const long MostSteps = 1_000_000;

    private static readonly Effort AnyTuple = new(Tuples: 1, Enough: 1, BestRoots: 1);
    private static readonly Effort Sample = new(Tuples: 1 << (int)TupleSignals.MostSupport, Enough: 1, BestRoots: 16);

    public int Probes { get; private set; }

    public Evaluator Evaluator => evaluator;

    public async ValueTask<PruneReason?> ReasonToPruneAsync(Plan plan)
    {
        Probes++;
        if (hasRowsInSql is not null && await hasRowsInSql(plan) is { } hasRows)
        {
            return hasRows ? null : PruneReason.Void;
        }

        return ReasonToPrune(evaluator.Evaluate(plan, Afford(AnyTuple)));
    }

    public async ValueTask<Probe> MeasureAsync(Plan plan)
    {
        Probes++;
        if (hasRowsInSql is not null && await hasRowsInSql(plan) == false)
        {
            return new Probe(PruneReason.Void);
        }

        var evaluation = evaluator.Evaluate(plan, Afford(Sample));
        if (ReasonToPrune(evaluation) is { } reason)
        {
            return new Probe(reason);
        }

        var words = evaluator.WordsOf(plan);
        var fits = evaluator.Fits(words, evaluation.Tuples);
        var signals = TupleSignals.Of(evaluation.Tree.Edges, words, evaluation.Tuples, fits);
        var isWhole = evaluation is { End: WalkEnd.Finished, Tree.IsExact: true };
        var rows = isWhole ? Fingerprints.OfRows(plan, evaluation.Tuples, evaluator.Index.Version.Profile) : (long?)null;
        return new Probe(null, signals, rows) { Tuples = evaluation.Tuples.Count };
    }

    /// <summary>Without probing: as if each node's best row took part.</summary>
    public Probe Guess(Plan plan)
    {
        var signals = new Signals();
        foreach (var matched in evaluator.WordsOf(plan))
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

    // Once a request has had its share of work, each further probe gets only the cheap try.
    private Effort Afford(Effort effort) => evaluator.Steps > MostSteps ? effort with { Enough = 0 } : effort;
}
