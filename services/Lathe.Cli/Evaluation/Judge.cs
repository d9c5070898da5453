using Lathe.V1;

namespace Lathe.Cli.Evaluation;

/// <summary>Says whether a network or a query match is a right reading of a labelled query.</summary>
internal static class Judge
{
    /// <summary>The place of the first right reading, from 1; null if none is right.</summary>
    public static int? RankOf(LabelledQuery query, IEnumerable<Interpretation> readings) =>
        RankOf(query, [.. readings.Select(reading => reading.Network.Nodes)], nodes => IsRight(query, nodes));

    /// <inheritdoc cref="RankOf(LabelledQuery, IEnumerable{Interpretation})"/>
    public static int? RankOf(LabelledQuery query, IEnumerable<QueryMatch> matches) =>
        RankOf(query, [.. matches.Select(match => match.KeywordMatches)], parts => CanBecomeRight(query, parts));

    /// <summary>Whether a network's nodes pair off with those of one of the answers.</summary>
    public static bool IsRight(LabelledQuery query, IReadOnlyList<KeywordMatch> nodes) =>
        query.Answers.Any(answer => answer.Count == nodes.Count && PairOff(nodes, answer));

    /// <summary>The same for a query match, which lacks the free nodes that will join its parts.</summary>
    public static bool CanBecomeRight(LabelledQuery query, IReadOnlyList<KeywordMatch> parts) =>
        query.Answers.Any(answer => PairOff(parts, answer));

    private static int? RankOf(
        LabelledQuery query, List<IReadOnlyList<KeywordMatch>> ranked, Predicate<IReadOnlyList<KeywordMatch>> isRight)
    {
        if (query.Answers.Count == 0)
        {
            return ranked.SelectMany(nodes => nodes).Any(node => node.ValueMatches.Count > 0) ? null : 1;
        }

        return ranked.FindIndex(isRight) is >= 0 and var at ? at + 1 : null;
    }

    // Two nodes of one table may fit the same listed node, so a greedy pairing would not do.
    private static bool PairOff(IReadOnlyList<KeywordMatch> nodes, IReadOnlyList<AnswerNode> listed) => nodes.Count == 0
        ? listed.All(node => node.Values.Count == 0)
        : listed.Index().Any(candidate =>
            Fits(nodes[0], candidate.Item) && PairOff([.. nodes.Skip(1)], [.. listed.Where((_, at) => at != candidate.Index)]));

    private static bool Fits(KeywordMatch node, AnswerNode listed) =>
        IsSameName(node.Table, listed.Table)
        && (listed.Values.Count == 0
            ? node.ValueMatches.Count == 0
            : listed.Values.All(column => column.Value.All(word => WordRule.IsAmong(word, TermsOf(node, column.Key)))));

    // Ignoring case and underscores lets one set serve a database in snake_case and its copy in CamelCase.
    private static bool IsSameName(string name, string listed) =>
        name.Replace("_", "").Equals(listed.Replace("_", ""), StringComparison.OrdinalIgnoreCase);

    private static List<string> TermsOf(KeywordMatch node, string column) =>
    [
        .. node.ValueMatches
            .Where(match => IsSameName(match.Column, column))
            .SelectMany(match => match.Terms),
    ];
}
