using Lathe.Matcher.Queries;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.ValueMatches;

/// <summary>The other ways in which a phone number or a code may be stored than it was typed.</summary>
internal static class CodeForms
{
    private const int MostGroups = 10;
    private const int ShortestGroupedCode = 8;
    private const int MostPaddedParts = 3;
    private const int WidestNumber = 12;
    private const int NarrowestBareNumber = 4;
    private const int ShortestNationalNumber = 8;
    private const float Slight = 0.25f;

    /// <summary>A long code typed in groups, and a phone number with or without its country's code or leading 0.</summary>
    public static IEnumerable<WordForm> Regrouped(KeywordQuery query, int position)
    {
        foreach (var (span, code) in Runs(query, position))
        {
            if (span.Count > 2 && code.Length is >= ShortestGroupedCode and <= Tokenizer.MaxTermLength)
            {
                yield return Form(span, code);
            }

            if (!IsPhoneNumber(code))
            {
                continue;
            }

            var national = PhoneNumbers.National(code, FollowsPlus(query, position)).ToString();
            national = national.Length > 0 ? national : code.TrimStart('0');
            string[] numbers = [national, "0" + national, code.TrimStart('0')];
            foreach (var number in numbers.Distinct().Where(number => number != code && number.Length >= PhoneNumbers.Shortest))
            {
                yield return Form(span, number);
            }
        }
    }

    /// <summary>The index cannot tell a country's code that has no + before it, so each code is tried.</summary>
    public static IEnumerable<WordForm> Abroad(KeywordQuery query, int position) =>
        from run in Runs(query, position).TakeLast(1)
        let national = run.Code.TrimStart('0')
        where IsPhoneNumber(run.Code) && national.Length >= ShortestNationalNumber && !FollowsPlus(query, position)
        from country in PhoneNumbers.ShortCountryCodes
        select Form(run.Span, country + national);

    /// <summary><c>INV-482</c> for <c>INV-000482</c>, and the other way round.</summary>
    public static IEnumerable<WordForm> Padded(KeywordQuery query, int position) =>
        query[position] is { IsQuoted: false } keyword && keyword.Joined.AsSpan().ContainsAnyInRange('1', '9')
            ? Enumerable.Range(0, keyword.Terms.Length).TakeLast(MostPaddedParts)
                .SelectMany(part => Padded(keyword, KeywordSet.Of(position), part))
            : [];

    private static IEnumerable<WordForm> Padded(Keyword keyword, KeywordSet set, int part)
    {
        var term = keyword.Terms[part];
        var digits = term[term.AsSpan().TrimEnd("0123456789").Length..];
        var (number, isBare) = (digits.TrimStart('0'), !keyword.Joined.Any(char.IsLetter));

        // A date's parts, a phone number's and a fraction are padded too, but are no codes. 2024/42 may be one.
        var isOfYear = keyword.Terms is [var year, _] && Numbers.IsYear(year);
        if (number.Length == 0 || term.Contains('.') || (isBare && keyword.Terms.Length > 1 && !isOfYear)
            || (isBare && Numbers.IsYear(digits)))
        {
            yield break;
        }

        for (var width = number.Length; width <= WidestNumber; width++)
        {
            if (width != digits.Length && (!isBare || Math.Max(width, digits.Length) >= NarrowestBareNumber))
            {
                string[] terms = [.. keyword.Terms];
                terms[part] = term[..^digits.Length] + number.PadLeft(width, '0');
                var form = new WordForm(set, terms) { Cost = (Signal.OtherForm, isBare ? 1 : Slight) };
                yield return form;
                yield return form with { Phrase = [string.Concat(terms)] };
            }
        }
    }

    private static WordForm Form(KeywordSet span, string term) => new(span, [term]) { Cost = (Signal.OtherForm, Slight) };

    private static bool IsPhoneNumber(string code) =>
        Numbers.IsDigits(code) && code.Length is >= PhoneNumbers.Shortest and <= PhoneNumbers.Longest + 2;

    private static bool FollowsPlus(KeywordQuery query, int position) =>
        query.Text.AsSpan(0, query[position].Words[0].Token.Start).TrimEnd(" (") is [.., '+'];

    /// <summary>The runs of keywords from here that begin and end with one that has a digit, the longest last.</summary>
    private static IEnumerable<(KeywordSet Span, string Code)> Runs(KeywordQuery query, int position)
    {
        bool HasDigit(int at) => query[at].Joined.Any(char.IsAsciiDigit);

        var code = "";
        for (var end = position; HasDigit(position) && end < Math.Min(query.Count, position + MostGroups); end++)
        {
            code += query[end].Joined;
            if (HasDigit(end))
            {
                yield return (KeywordSet.Range(position, end - position + 1), code);
            }
        }
    }
}
