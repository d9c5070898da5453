using Lathe.Model.Matches;

namespace Lathe.Ranking;

/// <summary>The paper's query match: keyword matches that together cover the query.</summary>
/// <param name="Score">Under the evidence ranking, e to the power of the weighted signals and features.</param>
public sealed record QueryMatch(IReadOnlyList<KeywordMatch> KeywordMatches, double Score)
{
    public QueryStyle Style { get; init; }

    /// <summary>The cues that are about no table.</summary>
    public IReadOnlyList<Cue> Cues { get; init; } = [];

    public Signals Signals { get; init; }

    /// <summary>They are in the score already, and travel only to explain it.</summary>
    public Features Features { get; init; } = [];

    /// <summary>How much of the query it leaves in doubt, for the confidence.</summary>
    public double Doubt { get; init; }

    public IReadOnlyList<string> IgnoredWords { get; init; } = [];

    public IReadOnlyList<Correction> Corrections { get; init; } = [];

    /// <summary>What a person must know before trusting it, each as a sentence.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool HasCues => Cues.Count > 0 || KeywordMatches.Any(match => match.Cues.Count > 0);
}

/// <summary>Numbered as <c>lathe.v1.CorrectionKind</c>.</summary>
public enum CorrectionKind
{
    Typo = 1,
    Completion,
    Inflection,
    Synonym,
    Definition,
}

public sealed record Correction(string Typed, string Corrected, CorrectionKind Kind);
