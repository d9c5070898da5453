using Lathe.Ranking;

namespace Lathe.Networker.Networks;

/// <summary>A network with its score: one interpretation of the query.</summary>
internal sealed record Reading(Network Network, QueryMatch QueryMatch, double Score)
{
    public Signals Signals { get; init; }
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
