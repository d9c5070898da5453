using Lathe.Model;
using Lathe.Text;

namespace Lathe.Matcher.Queries;

/// <summary>Cuts what was typed into keywords. Any text parses: a quotation mark left open runs to the end.</summary>
internal static class QueryParser
{
    public static KeywordQuery Parse(string text)
    {
        if (text.Length > Limits.QueryLength)
        {
            throw new LatheException(
                Fault.QueryTooLong,
                $"The query has {text.Length} characters, and the limit is {Limits.QueryLength}.");
        }

        var tokenizer = new Tokenizer();
        tokenizer.Tokenize(text);
        var groups = new List<(List<TypedWord> Words, int Quotes)>();
        var (quotes, scanned) = (0, 0);
        foreach (var token in tokenizer.Words)
        {
            quotes += text[scanned..token.Start].Count(Tokenizer.IsQuotationMark);
            scanned = token.End;
            var continues = groups.Count > 0 && groups[^1].Quotes == quotes && (quotes % 2 == 1 || token.Is(TokenTraits.Tied));
            if (!continues)
            {
                groups.Add(([], quotes));
            }

            groups[^1].Words.Add(new TypedWord(tokenizer.TermOf(token).ToString(), token));
        }

        if (groups.Count > Limits.QueryWords)
        {
            throw new LatheException(
                Fault.TooManyWords,
                $"The query has {groups.Count} words, and the limit is {Limits.QueryWords}.");
        }

        return new KeywordQuery(
            text,
            [.. groups.Select(group => MakeKeyword(text, group.Words, isQuoted: group.Quotes % 2 == 1))]);
    }

    public static Keyword MakeKeyword(string query, IReadOnlyList<TypedWord> words, bool isQuoted)
    {
        var last = words[^1].Token;
        var text = query[words[0].Token.Start..(last.Is(TokenTraits.Possessive) ? last.End + 2 : last.End)];

        // Among words in lower case, "IT" and "OR" are abbreviations.
        var isAbbreviation = text.Length > 1 && text.All(char.IsUpper) && query.Any(char.IsLower);
        return new Keyword(text, words, isQuoted)
        {
            IsStopWord = !isQuoted && !isAbbreviation && words.Count == 1 && StopWords.Contains(words[0].Term),
        };
    }
}
