using Lathe.Model.Matches;

namespace Lathe.Ranking;

/// <summary>The paper's query match: keyword matches that together cover the query.</summary>
/// <param name="Score">Under the evidence ranking, e to the power of the weighted signals.</param>
public sealed record QueryMatch(IReadOnlyList<KeywordMatch> KeywordMatches, double Score)
{
    public Signals Signals { get; init; }

    public IReadOnlyList<string> IgnoredWords { get; init; } = [];

    public IReadOnlyList<Correction> Corrections { get; init; } = [];
}

/// <summary>Numbered as <c>lathe.v1.CorrectionKind</c>.</summary>
public enum CorrectionKind
{
    Typo = 1,
    Completion,
    Inflection,
    Synonym,
}

public sealed record Correction(string Typed, string Corrected, CorrectionKind Kind);
