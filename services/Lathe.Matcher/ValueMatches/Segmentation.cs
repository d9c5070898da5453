using Lathe.Index.Values;
using Lathe.Matcher.Queries;
using Lathe.Text;

namespace Lathe.Matcher.ValueMatches;

/// <summary>
/// Cuts up the keywords of several words that occur nowhere whole: <c>spielberg/hanks</c>, or a sentence in a script
/// without spaces. Each part is the longest that does occur.
/// </summary>
internal static class Segmentation
{
    private const int LongestPart = 12;

    public static KeywordQuery Apply(KeywordQuery query, ValueIndex values, Func<Keyword, bool> isName)
    {
        var keywords = new List<Keyword>();
        foreach (var (position, keyword) in query.Keywords.Index())
        {
            // The parts of an address, a code or a date mean nothing apart.
            var mayBeCut = keyword is { IsQuoted: false, Terms.Length: > 1 }
                && !keyword.Text.Any(letter => letter is '@' or ':' || char.IsAsciiDigit(letter))
                && !isName(keyword)
                && !LiteralForms.Of(query, position).Any(form => Hit.Of(form, values).Count > 0);
            keywords.AddRange(mayBeCut ? Cut(query.Text, keyword, values) : [keyword]);
        }

        return keywords.Count == query.Count || keywords.Count > KeywordSet.Capacity
            ? query
            : new KeywordQuery(query.Text, keywords);
    }

    private static IEnumerable<Keyword> Cut(string text, Keyword keyword, ValueIndex values)
    {
        Keyword Part(int start, int end) => QueryParser.MakeKeyword(text, [.. keyword.Words.Take(start..end)], isQuoted: false);

        // One Chinese or Japanese character occurs almost anywhere, so it is no evidence of a word.
        var shortest = keyword.Words[0].Token.Is(TokenTraits.Unspaced) ? 2 : 1;
        var unknownFrom = 0;
        for (var start = 0; start < keyword.Terms.Length;)
        {
            var end = start;
            while (end < Math.Min(keyword.Terms.Length, start + LongestPart)
                && Hit.Of(new WordForm(default, keyword.Terms[start..(end + 1)]), values).Count > 0)
            {
                end++;
            }

            if (shortest > 1 && end - start < shortest)
            {
                start++;
                continue;
            }

            if (unknownFrom < start)
            {
                yield return Part(unknownFrom, start);
            }

            end = Math.Max(end, start + 1);
            yield return Part(start, end);
            unknownFrom = start = end;
        }

        if (unknownFrom < keyword.Terms.Length)
        {
            yield return Part(unknownFrom, keyword.Terms.Length);
        }
    }
}
