using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Networker.Planning;
using Lathe.Networker.Probing;
using Lathe.Ranking;

namespace Lathe.Networker.Networks;

/// <summary>One way to understand the query: a plan, with the network that it came from and its score.</summary>
/// <param name="Network">Its first nodes are the plan's.</param>
internal sealed record Reading(Plan Plan, Network Network, QueryMatch QueryMatch, double Score)
{
    public Signals Signals { get; init; }

    /// <summary>Those of the plan. The query match has its own.</summary>
    public Features Features { get; init; } = [];

    /// <summary>Its answer is "none".</summary>
    public bool IsVoid { get; init; }

    /// <summary>The scores of other ways to the same answer, added up.</summary>
    public double TwinsScore { get; init; }

    public double? Confidence { get; init; }

    /// <summary>For keywords, whole cells are preferred only now, so that it costs the ranking no probes.</summary>
    public Finished Finish(Evaluator evaluator)
    {
        var isAsked =
            Confidence is not null && QueryMatch.Style == QueryStyle.Keywords && Network.Nodes.Any(node => node.Names.Count > 0);
        var narrowed = isAsked && !IsVoid ? new WholeCells(evaluator.Filter).InFilters(Plan) : Plan;
        return
            narrowed.Filters().Any(part => part is Words { IsWhole: true })
            && Finished.Of(evaluator, narrowed) is { Selection.IsEmpty: false } whole
            ? whole
            : Finished.Of(evaluator, Plan);
    }
}

/// <summary>Numbered as <c>lathe.v1.PruneReason</c>.</summary>
internal enum PruneReason
{
    Void = 1,
    SameRows,
    Budget,
}

/// <summary>What network generation and ranking found.</summary>
internal sealed class Ranked
{
    /// <summary>Best first.</summary>
    public List<Reading> Readings { get; } = [];

    public List<(Network Network, PruneReason Reason)> Pruned { get; } = [];

    public int Generated { get; set; }

    public bool IsTruncated { get; set; }
}
