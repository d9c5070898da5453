using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>What keyword matching and query matching found.</summary>
/// <param name="KeywordMatches">Best first, and made only as far as they are read.</param>
/// <param name="QueryMatches">The best N_QM, best first.</param>
internal sealed record Matching(IEnumerable<KeywordMatch> KeywordMatches, IReadOnlyList<QueryMatch> QueryMatches)
{
    public required IReadOnlyList<Queries.Keyword> UnknownWords { get; init; }

    /// <summary>What is wrong with the query itself.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public required int KeywordMatchCount { get; init; }

    public required int QueryMatchCount { get; init; }

    public required TimeSpan KeywordMatchingTime { get; init; }

    public required TimeSpan QueryMatchingTime { get; init; }

    public required bool IsTruncated { get; init; }
}
