using System.Globalization;
using Lathe.Matcher.Queries;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>Finds a query's days, months, quarters and decades, and its periods that are measured from today.</summary>
internal sealed class PeriodLiterals(KeywordQuery query, DateOnly today)
{
    private const int LongestSpan = 5;

    private static readonly string[] Ordinals = ["first", "second", "third", "fourth"];
    private static readonly string[] Decades =
    [
        "twenties",
        "thirties",
        "forties",
        "fifties",
        "sixties",
        "seventies",
        "eighties",
        "nineties",
    ];

    private readonly DateTime _today = today.ToDateTime(TimeOnly.MinValue);

    /// <summary>The dates that do not exist, each in a sentence.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The longest period at each place.</summary>
    public List<Literal> Find()
    {
        var found = new List<Literal>();
        for (var first = 0; first < query.Count; first++)
        {
            for (var count = Math.Min(LongestSpan, query.Count - first); count > 0; count--)
            {
                var (span, warnings) = (KeywordSet.Range(first, count), Warnings.Count);
                var literals = In(span).ToList();
                if (literals.Count > 0 || Warnings.Count > warnings)
                {
                    found.AddRange(
                        literals.Select(literal => literal with { Sign = NumberLiterals.SignBefore(query, span.First) })
                    );
                    first = span.Last;
                    break;
                }
            }
        }

        return [.. found, .. found.Select(end => StartOf(end, found)).OfType<Literal>()];
    }

    /// <summary>In "from march to may 2023" and "between 1 and 15 june 2023", the start takes the rest from the end.</summary>
    private Literal? StartOf(Literal end, List<Literal> found)
    {
        var position = end.Keywords.First - 2;
        if (
            position < 0
            || query.WordAt(position + 1) is not ("and" or "to" or "or" or "through" or "until")
            || found.Exists(other => other.Keywords.Contains(position))
        )
        {
            return null;
        }

        var (start, after) = end.Period!.Value;
        string[] words =
            after == start.AddDays(1)
                ? [query.WordAt(position), $"{start.Month}", $"{start.Year}"]
                : [query.WordAt(position), $"{start.Year}"];
        var isPlausible = after == start.AddDays(1) || char.IsAsciiLetter(words[0][0]);
        return isPlausible && DateSpellings.TermsOf(words).FirstOrDefault() is { } term && Dates.PeriodOf(term) is { } period
            ? new Literal(KeywordSet.Of(position)) { Period = period }
            : null;
    }

    private static int? Whole(string word) =>
        (NumberWords.Of(word) ?? NumberWords.Split(word)?.Number) is >= 1 and < 10_000 and var number
        && word.All(char.IsAsciiDigit) | NumberWords.Of(word) is not null
            ? (int)number
            : null;

    private static int? Year(string word) =>
        word.Length == Dates.YearLength && Whole(word) is >= 1000 and <= 2200 and var year ? year : null;

    private static int? Ordinal(string word) =>
        Array.IndexOf(Ordinals, word) is >= 0 and var place ? place + 1
        : NumberWords.Split(word) is (var number and < 100, "st" or "nd" or "rd" or "th") ? (int)number
        : null;

    private static (DateTime, DateTime) Months(int year, int first, int count) =>
        (new DateTime(year, 1, 1).AddMonths(first), new DateTime(year, 1, 1).AddMonths(first + count));

    private static (DateTime, DateTime)? MonthOf(string month, string year) =>
        DateSpellings.TermsOf([month, year]).FirstOrDefault() is { } term ? Dates.PeriodOf(term) : null;

    private static int? MonthsIn(string unit) =>
        Plural.Stem(unit) switch
        {
            "month" => 1,
            "quarter" => 3,
            "year" => 12,
            "decad" => 120,
            _ => null,
        };

    private static int? DaysIn(string unit) =>
        unit switch
        {
            "day" or "days" => 1,
            "week" or "weeks" => 7,
            "fortnight" => 14,
            _ => null,
        };

    private IEnumerable<Literal> In(KeywordSet span)
    {
        string[] words = [.. span.Positions.SelectMany(position => query[position].Terms)];
        if (words[0] is "of" or "the" || words[^1] is "of" or "the")
        {
            return [];
        }

        var text = query[span.First].Text;
        words =
            span.Count == 1 && Dates.StartsWithDay(text)
                ? text[..Dates.DayLength].Split('-')
                : [.. words.Where(word => word is not ("of" or "the"))];
        if ((Named(words, query[span.Last]) ?? Relative(words)) is { } period)
        {
            return [new Literal(span) { Period = period, IsCue = true }];
        }

        // Numbers side by side are a date only if they are written as one.
        var isDate = span.Count == 1 ? words.Length > 1 : words.Any(word => char.IsAsciiLetter(word[0]));
        var terms = isDate ? DateSpellings.TermsOf(words).ToList() : [];
        var periods = terms.Select(Dates.PeriodOf).OfType<(DateTime, DateTime)>().ToList();
        if (periods.Count == 0 && (terms.Count > 0 || (span.Count == 1 && Dates.StartsWithDay(text))))
        {
            Warnings.Add($"There is no such date as “{string.Join(' ', query.TextsOf(span))}”.");
        }

        return periods.Select(one => new Literal(span) { Period = one });
    }

    private (DateTime, DateTime)? Named(string[] words, Keyword last) =>
        words switch
        {
            [['q', >= '1' and <= '4' and var quarter], var year] when Year(year) is { } number => Months(
                number,
                (quarter - '1') * 3,
                3
            ),
            [var year, ['q', >= '1' and <= '4' and var quarter]] when Year(year) is { } number => Months(
                number,
                (quarter - '1') * 3,
                3
            ),
            [['h', '1' or '2'] half, var year] when Year(year) is { } number => Months(number, (half[1] - '1') * 6, 6),
            [var nth, "quarter", var year]
                when (nth == "last" ? 4 : Ordinal(nth)) is <= 4 and var place && Year(year) is { } number => Months(
                number,
                (place - 1) * 3,
                3
            ),
            [var nth, "half", var year] when Ordinal(nth) is <= 2 and var place && Year(year) is { } number => Months(
                number,
                (place - 1) * 6,
                6
            ),
            [var from, var to, var year]
                when char.IsAsciiLetter(from[0])
                    && MonthOf(from, year) is var (start, _)
                    && char.IsAsciiLetter(to[0])
                    && MonthOf(to, year) is var (_, end)
                    && start < end => (start, end),
            [var nth, "century"] when Ordinal(nth) is > 1 and var century => Months((century - 1) * 100, 0, 1200),
            [var word] when Array.IndexOf(Decades, word) is >= 0 and var place => Months(1920 + (10 * place), 0, 120),
            [var word] when Decade(last.Words[0].Token.Is(TokenTraits.Possessive) ? word + "s" : word) is { } start => Months(
                start,
                0,
                start % 100 == 0 && start < 1900 ? 1200 : 120
            ),
            _ => null,
        };

    // "The 60s" are the latest such decade that has begun.
    private int? Decade(string word)
    {
        if (word is not [.. var digits, '0', 's'] || digits.Length is not (1 or 3) || !Numbers.IsDigits(digits))
        {
            return null;
        }

        var year = 10 * int.Parse(digits, CultureInfo.InvariantCulture);
        return digits.Length == 3 ? (year is >= 1000 and <= 2200 ? year : null) : _today.Year - ((_today.Year - year) % 100);
    }

    private (DateTime, DateTime)? Relative(string[] words)
    {
        var tomorrow = _today.AddDays(1);
        return words switch
        {
            ["today"] => (_today, tomorrow),
            ["yesterday"] => (_today.AddDays(-1), _today),
            ["tomorrow"] => (tomorrow, tomorrow.AddDays(1)),
            ["ytd"] or ["year", "to", "date"] => (new DateTime(_today.Year, 1, 1), tomorrow),
            ["this" or "current", var unit] => Calendar(unit, 0),
            ["last" or "previous", var unit] => Calendar(unit, -1),
            ["next", var unit] => Calendar(unit, 1),
            ["past", var unit] when Shift(tomorrow, unit, -1) is { } start => (start, tomorrow),
            ["past" or "last" or "previous", var count, var unit] when Shift(tomorrow, unit, -Whole(count)) is { } start => (
                start,
                tomorrow
            ),
            ["next" or "coming", var count, var unit] when Shift(_today, unit, Whole(count)) is { } end => (_today, end),
            [var count, var unit, "ago"] => Calendar(unit, -(count is "a" ? 1 : Whole(count))),
            _ => null,
        };
    }

    private static DateTime? Shift(DateTime from, string unit, int? count) =>
        (count * MonthsIn(unit), count * DaysIn(unit)) switch
        {
            ( > -6_000 and < 6_000 and var months, _) => from.AddMonths(months),
            (_, { } days) => from.AddDays(days),
            _ => null,
        };

    /// <summary>The calendar's own day, week, month, quarter or year, so many from the present one. Weeks begin on Monday.</summary>
    private (DateTime, DateTime)? Calendar(string unit, int? offset)
    {
        var month = (_today.Year * 12) + _today.Month - 1;
        var current =
            MonthsIn(unit) is { } months ? new DateTime(_today.Year, _today.Month, 1).AddMonths(-(month % months))
            : DaysIn(unit) == 1 ? _today
            : _today.AddDays(-(((int)_today.DayOfWeek + 6) % 7));
        return Shift(current, unit, offset) is { } start ? (start, Shift(start, unit, 1)!.Value) : null;
    }
}
