using Lathe.Matcher.Queries;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.ValueMatches;

/// <summary>The ways to write the very thing that a keyword says: with or without punctuation, or as a date's term.</summary>
internal static class LiteralForms
{
    private const float Slight = 0.1f;

    public static IEnumerable<WordForm> Of(KeywordQuery query, int position)
    {
        var keyword = query[position];
        var set = KeywordSet.Of(position);
        if (IsNegative(query, keyword))
        {
            // In a text, the minus is no part of the term.
            yield return new WordForm(set, ["-" + keyword.Joined]);
            yield return new WordForm(set, keyword.Terms) { Cost = (Signal.OtherForm, 1) };
            yield break;
        }

        yield return new WordForm(set, keyword.Terms);

        foreach (var term in OtherSpellings(keyword).Where(term => term.Length <= Tokenizer.MaxTermLength).Distinct())
        {
            yield return new WordForm(set, [term]) { Cost = (Signal.OtherForm, Slight) };
        }
    }

    private static bool IsNegative(KeywordQuery query, Keyword keyword) =>
        keyword.Terms is [{ Length: < Tokenizer.MaxTermLength } number] && Numbers.IsNumber(number)
        && query.Text.AsSpan(0, keyword.Words[0].Token.Start) is ['-'] or [.., ' ' or '"', '-'];

    private static IEnumerable<string> OtherSpellings(Keyword keyword)
    {
        var (first, last) = (keyword.Words[0].Token, keyword.Words[^1].Token);
        var isOneToken = !keyword.Text.Any(char.IsWhiteSpace) && !first.Is(TokenTraits.Unspaced);
        if (isOneToken && keyword.Terms.Length > 1)
        {
            yield return keyword.Joined;
        }

        if (isOneToken && last.Is(TokenTraits.Possessive))
        {
            yield return keyword.Joined + "s";
        }

        if (Guid.TryParseExact(keyword.Joined, "N", out var uuid))
        {
            yield return uuid.ToString("D");
        }

        // A timestamp is indexed by its day.
        var dates = Dates.StartsWithDay(keyword.Text) ? [keyword.Text[..Dates.DayLength]] : DateSpellings.TermsOf(keyword.Terms);
        foreach (var date in dates)
        {
            yield return date;
        }
    }
}
