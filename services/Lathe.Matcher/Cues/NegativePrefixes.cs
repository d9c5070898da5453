using Lathe.Matcher.Queries;
using Lathe.Matcher.WordNet;
using Lathe.Model.Plans;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>Cuts "inactive" and "non-english" into a "not" and a word, where the data has no such value of its own.</summary>
internal static class NegativePrefixes
{
    private const int ShortestStem = 4;

    private static readonly string[] Prefixes = ["non", "un", "in", "dis", "im", "ir"];

    /// <param name="isKnown">Whether a word is a short value, or a word of some name.</param>
    public static KeywordQuery Apply(KeywordQuery query, Func<string, bool> isKnown)
    {
        var keywords = query
            .Keywords.SelectMany(keyword => keyword.IsQuoted ? [keyword] : Cut(query.Text, keyword, isKnown))
            .ToList();
        return keywords.Count == query.Count || keywords.Count > KeywordSet.Capacity
            ? query
            : new KeywordQuery(query.Text, keywords);
    }

    private static Keyword[] Cut(string text, Keyword keyword, Func<string, bool> isKnown)
    {
        var (word, token) = keyword.Words[0];
        if (keyword.Terms is ["non", _, ..] && !isKnown(keyword.Joined))
        {
            return
            [
                Not(token with { Length = word.Length }, text),
                QueryParser.MakeKeyword(text, [.. keyword.Words.Skip(1)], isQuoted: false),
            ];
        }

        // "Invoices" and "display" only look negative. Those prefixes go with adjectives, and "un" with any participle.
        var prefix = Array.Find(Prefixes, prefix =>
            word.StartsWith(prefix, StringComparison.Ordinal) && word.Length >= prefix.Length + ShortestStem
        );
        var mayBeNegative =
            keyword.IsPlainWord
            && prefix is not null
            && token.Length == word.Length
            && (prefix is "un" or "non" || !Lexicon.Shared.VerbLemmas(word).Any())
            && Lexicon.Shared.NounLemmas(word).Count == 0;
        if (!mayBeNegative || isKnown(word) || !isKnown(word[prefix!.Length..]))
        {
            return [keyword];
        }

        var stem = new TypedWord(
            word[prefix.Length..],
            token with
            {
                Start = token.Start + prefix.Length,
                Length = word.Length - prefix.Length,
            }
        );
        return [Not(token with { Length = prefix.Length }, text), QueryParser.MakeKeyword(text, [stem], isQuoted: false)];
    }

    private static Keyword Not(Token token, string text) =>
        new(text[token.Start..token.End] + "-", [new TypedWord("non", token)], IsQuoted: false);
}
