using Lathe.Index.Versions;
using Lathe.Model.Plans;

namespace Lathe.Ranking;

/// <summary>The signals that a plan's first tuples decide.</summary>
public static class TupleSignals
{
    public const float MostSupport = 6;

    private const float MostUnusual = 3;
    private const double AsGood = 0.5;

    /// <param name="words">For each node, the words that its rows hold.</param>
    /// <param name="fits">How well each tuple fits those words.</param>
    public static Signals Of(IndexReader index, Join[] joins, MatchedRows?[] words, List<int[]> tuples, double[] fits)
    {
        var bestFit = fits.Max();
        var best = tuples[Array.IndexOf(fits, bestFit)];
        var signals = Signals.Of(Signal.Support, joins.Length == 0 ? 0 : MathF.Log2(fits.Count(fit => fit >= bestFit - AsGood)));
        foreach (var (node, matched) in words.Index())
        {
            signals.Add(matched?.Measure(best[node]) ?? default);
        }

        foreach (var join in joins.Where(join => words[join.Parent] is not null))
        {
            var overThisKey = MathF.Log2(1 + index.Join(join.Key).ChildCount(best[join.Parent]));
            var overAllKeys = index.Popularity(join.Key.Parent, best[join.Parent]);
            signals[Signal.UnusualJoin] += Math.Clamp(overAllKeys - overThisKey, 0, MostUnusual);
        }

        return signals;
    }
}
