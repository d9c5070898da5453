using Lathe.Model.Matches;

namespace Lathe.Ranking;

/// <summary>How far the best-first search looks beyond what is best so far, in units of log score.</summary>
public static class Margins
{
    /// <summary>A query match with cues has several plans for each shape, so it gets fewer shapes.</summary>
    public const int ShapesWithCues = 8;

    /// <summary>A join that is void by its likeliest shapes is no answer by a far-fetched one.</summary>
    public const int ShapesForNone = 2;

    /// <summary>Keywords are answered with "none" only if they leave less doubt than this.</summary>
    public const double DoubtForNone = 0.25;

    /// <summary>What the best draft over some words gains against others, so that no way to cut up a query is lost early.</summary>
    public const double OfOwnWords = 3;

    /// <summary>How much a query match's score is likely to change at most, once its networks are joined and probed.</summary>
    public const double OfEstimate = 2;

    private const int UsualTop = 20;

    /// <summary>A reading this far below the best is noise, unless the caller asks for very many.</summary>
    public static double Hopeless(int top) => top > UsualTop ? 25 : 5;

    /// <summary>How many networks of a question get plans, once it has a reading.</summary>
    public static int NetworksWithCues(int top) => Math.Max(20, 3 * top);

    /// <summary>What a probe is likely to add at most.</summary>
    public static double OfProbe(QueryStyle style, Weights weights) =>
        Math.Max(0, weights[Signal.Support] * TupleSignals.MostSupport) + (style == QueryStyle.Keywords ? 0 : 0.5);

    /// <summary>What a plan's own features are likely to add at most.</summary>
    public static double OfPlan(QueryStyle style) => style == QueryStyle.Keywords ? 0 : 4;

    /// <summary>The same for a query match's further shapes, given the best that one shape's plans have reached.</summary>
    public static double AfterPlan(QueryStyle style, double? best) => style == QueryStyle.Keywords ? 0 : (best ?? -2) + 1.5;
}
