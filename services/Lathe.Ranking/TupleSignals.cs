using Lathe.Model.Plans;

namespace Lathe.Ranking;

/// <summary>The signals that a plan's first tuples decide.</summary>
public static class TupleSignals
{
    public const float MostSupport = 6;

    // Within one table, more rows only decide between two columns that fit alike.
    private const float TieBreak = 0.02f;
    private const double AsGood = 0.5;

    /// <param name="words">For each node, the words that its rows hold.</param>
    /// <param name="fits">How well each tuple fits those words.</param>
    public static Signals Of(Join[] joins, MatchedRows?[] words, List<int[]> tuples, double[] fits)
    {
        var bestFit = fits.Max();
        var best = tuples[Array.IndexOf(fits, bestFit)];
        var support = MathF.Log2(fits.Count(fit => fit >= bestFit - AsGood));
        var signals = Signals.Of(Signal.Support, joins.Length == 0 ? TieBreak * support : support);
        foreach (var (node, matched) in words.Index())
        {
            signals.Add(matched?.Measure(best[node]) ?? default);
        }

        return signals;
    }
}
