using System.Diagnostics;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>Keyword matching and query matching under the evidence ranking.</summary>
internal static class EvidenceMatcher
{
    private const long Steps = 4_000_000;

    public static Matching Match(
        IndexVersion version,
        KeywordQuery typed,
        Setup setup,
        Weights weights,
        CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var query = Segmentation.Apply(
            typed,
            version.Values,
            keyword => SchemaNames.For(version).BySpelling.Contains(keyword.Joined));
        var schemaCandidates = new SchemaCandidates(version, query, weights, setup.SchemaThreshold);
        var hits = new WordLookup(version, query).Find(schemaCandidates.Named());
        var budget = new WorkBudget(Steps, cancellation);
        var values = new ValueCandidates(new IndexReader(version), query, weights, budget).From(hits);

        var exact = hits.Where(hit => hit.Form.Correction is not (CorrectionKind.Typo or CorrectionKind.Completion))
            .Select(hit => hit.Form.Keywords);
        var names = schemaCandidates.Find(unknown: Without(query.All, exact), ValueCandidate.WholeValuesOf(values));
        var keywordMatchingTime = clock.Elapsed;

        var covers = new CoverSearch(version, query, setup, weights, values, names);
        var queryMatches = covers.Run(cancellation);
        var matched = values.Select(value => value.Keywords).Concat(names.Select(name => name.Keywords));
        var keywordMatches = values
            .Select(value => (Merit: value.Score / value.Keywords.Count, Node: new DraftNode(value.Table, value, [])))
            .Concat(names.Select(name => (Merit: name.Score, Node: new DraftNode(name.Name.Table, null, [name]))))
            .OrderByDescending(match => match.Merit)
            .Select(match => match.Node.ToKeywordMatch(query));

        return new Matching(keywordMatches, queryMatches)
        {
            UnknownWords = [.. Without(query.All - query.StopWords, matched).Positions.Select(position => query[position])],
            KeywordMatchCount = values.Count + names.Count,
            QueryMatchCount = covers.Generated,
            KeywordMatchingTime = keywordMatchingTime,
            QueryMatchingTime = clock.Elapsed - keywordMatchingTime,
            IsTruncated = budget.RanOut,
        };
    }

    private static KeywordSet Without(KeywordSet keywords, IEnumerable<KeywordSet> sets) =>
        sets.Aggregate(keywords, (left, set) => left - set);
}
