using Lathe.Hosting.Configuration;
using Lathe.Index.Versions;
using Lathe.Matcher.Cues;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Ranking;

namespace Lathe.Matcher.Definitions;

/// <summary>Finds the keywords of a query that are a defined phrase.</summary>
internal static class PhraseSpans
{
    private const long Steps = 400_000;

    public static List<(string Phrase, KeywordSet Keywords)> In(
        KeywordQuery query, PhraseFinder finder, IndexVersion version, CancellationToken cancellation)
    {
        var terms = query.Keywords
            .SelectMany((keyword, position) =>
                keyword.Terms.Select(term => (Term: keyword.IsQuoted ? "" : term, Position: position)))
            .ToList();
        var spans = new List<(string Phrase, KeywordSet Keywords)>();
        foreach (var (phrase, first, count) in finder.In(terms.ConvertAll(term => term.Term)))
        {
            // A phrase is not the half of a keyword, as "revenue" is of "revenue@example.com".
            var keywords = KeywordSet.Range(terms[first].Position, terms[first + count - 1].Position - terms[first].Position + 1);
            if (terms.Count(term => keywords.Contains(term.Position)) == count)
            {
                spans.Add((phrase, keywords));
            }
        }

        var names = spans.Count == 0 ? [] : WholeNames(query, version, cancellation);
        return spans.FindAll(span => !names.Exists(name => IsWider(query, name, span.Keywords)));
    }

    /// <summary>"Internal revenue service" is no use of "revenue". "Total revenue" is one, whatever else is called so.</summary>
    private static bool IsWider(KeywordQuery query, KeywordSet name, KeywordSet phrase) =>
        (phrase - name).IsEmpty
        && (name - phrase - query.StopWords).Positions.Any(position => !CueLexicon.Knows(query[position]));

    /// <summary>The runs of keywords that are the whole of a cell, or of a table's or a column's name.</summary>
    private static List<KeywordSet> WholeNames(KeywordQuery query, IndexVersion version, CancellationToken cancellation)
    {
        var values = new ValueCandidates(new IndexReader(version), query, Weights.Default, new WorkBudget(Steps, cancellation))
            .From(new WordLookup(version, query).Find(query.All), named: default);
        var spellings = SchemaNames.For(version).BySpelling;
        var names =
            from first in query.All.Positions
            from count in Enumerable.Range(1, query.Count - first)
            let run = KeywordSet.Range(first, count)
            where spellings.Contains(string.Concat(run.Positions.Select(query.WordAt)))
            select run;
        return [.. values.Where(value => value.IsWholeValue).Select(value => value.Keywords), .. names];
    }
}
