using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Text;

namespace Lathe.Matcher.Definitions;

/// <summary>Offers the defined phrases, which nobody could guess from the schema or the data.</summary>
internal static class PhraseCompletions
{
    private const int MostExamples = 2;

    /// <summary>The phrases that the query ends with the beginning of. For an empty query, the first few as examples.</summary>
    public static IEnumerable<V1.Suggestion> Of(IndexVersion version, KeywordQuery query)
    {
        var phrases = version.Manifest.Definitions?.Keys ?? [];
        if (query.Count == 0)
        {
            return phrases.Take(MostExamples)
                .Select(phrase => new V1.Suggestion { Text = phrase, Query = phrase, Kind = V1.SuggestionKind.Example });
        }

        return query.EndsInWord && !query[query.Count - 1].IsQuoted ? phrases.SelectMany(phrase => Completed(query, phrase)) : [];
    }

    private static IEnumerable<V1.Suggestion> Completed(KeywordQuery query, string phrase)
    {
        var (typed, terms) = (query.Keywords.SelectMany(keyword => keyword.Words).ToList(), Tokenizer.Terms(phrase));
        return Enumerable.Range(1, Math.Min(typed.Count, terms.Length)).Reverse()
            .Where(count => terms[count - 1].StartsWith(typed[^1].Term, StringComparison.Ordinal)
                && typed[^count..^1].Select(word => word.Term).SequenceEqual(terms[..(count - 1)]))
            .Take(1)
            .Select(count => new V1.Suggestion
            {
                Text = phrase,
                Query = query.Text[..typed[^count].Token.Start] + phrase,
                Kind = V1.SuggestionKind.Definition,
            });
    }
}
