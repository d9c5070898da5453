using Lathe.Matcher.Queries;
using Lathe.Model.Plans;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>Finds a query's numbers, with their signs, factors and units.</summary>
internal static class NumberLiterals
{
    public static IEnumerable<Literal> Find(KeywordQuery query)
    {
        for (var position = 0; position < query.Count; position++)
        {
            var found = At(query, position).ToList();
            foreach (var literal in found)
            {
                yield return literal;
            }

            position = found.Count > 0 ? found.Min(literal => literal.Keywords.Last) : position;
        }
    }

    /// <summary>The comparison that the characters before a keyword make, if any.</summary>
    public static Operator? SignBefore(KeywordQuery query, int position) =>
        query.GapBefore(position).TrimEnd(" $€£¥-\"'") switch
        {
            [.., '>', '='] or [.., '=', '>'] or [.., '≥'] => Operator.AtLeast,
            [.., '<', '='] or [.., '=', '<'] or [.., '≤'] => Operator.AtMost,
            [.., '<', '>'] or [.., '=' or '≠'] => Operator.Equal,
            [.., '>'] => Operator.Greater,
            [.., '<'] => Operator.Less,
            _ => null,
        };

    public static bool FollowsNotEqual(KeywordQuery query, int position) =>
        query.GapBefore(position).TrimEnd(" $€£¥-\"'") is [.., '!', '='] or [.., '<', '>'] or [.., '≠'];

    private static IEnumerable<Literal> At(KeywordQuery query, int position)
    {
        var keyword = query[position];
        var ends = keyword.Text.Split('-', '–');
        if (
            ends is [var low, var high]
            && NumberWords.Split(low) is var (from, lowSuffix)
            && NumberWords.Split(high) is var (to, suffix)
        )
        {
            // "10-20k" is from ten thousand, and "2023-05" is a month.
            var isRange = from < to && (from < 1_000 || low.Length <= high.Length);
            var until = Read(query, position, to, suffix, isWord: false).FirstOrDefault();
            var start = Read(query, position, from, lowSuffix == "" ? suffix : lowSuffix, isWord: false).FirstOrDefault();
            return isRange && start is not null && until is not null ? [start with { Until = until }] : [];
        }

        // "pre-1950", "under-18".
        if (
            keyword.Terms is [var prefix and ("pre" or "post" or "under" or "over" or "sub"), var digits]
            && NumberWords.Split(digits) is var (bound, unit)
        )
        {
            var sign = prefix is "post" or "over" ? Operator.Greater : Operator.Less;
            return Read(query, position, bound, unit, isWord: false)
                .Select(literal => literal with { Sign = sign, IsCue = true });
        }

        if (NumberWords.Split(keyword.Text.TrimEnd('+')) is var (number, letters))
        {
            var isNegative = query.GapBefore(position) is ['-'] or [.., ' ' or '<' or '>' or '=', '-'];
            return Read(query, position, isNegative ? -number : number, letters, isWord: false);
        }

        if (keyword.Joined is "multiple" or "several" && !keyword.IsQuoted)
        {
            return
            [
                new Literal(KeywordSet.Of(position))
                {
                    Number = 2,
                    Sign = Operator.AtLeast,
                    IsWord = true,
                    IsCue = true,
                },
            ];
        }

        if (keyword.Joined == "half" && query.WordAt(position + 1) is "a" or "an")
        {
            return At(query, position + 1)
                .Select(one => one with { Number = one.Number / 2, Keywords = one.Keywords | KeywordSet.Of(position) });
        }

        // "a million", "twenty-five".
        var isOne =
            keyword.Joined is "a" or "an"
            && (NumberWords.FactorOf(query.WordAt(position + 1)) ?? Units.Of(query.WordAt(position + 1))?.Size) is not null;
        var parts = keyword.IsQuoted ? [] : Array.ConvertAll(keyword.Terms, NumberWords.Of);
        return isOne
                ? Read(query, position, 1, "", isWord: true)
                    .Where(literal => literal.Keywords.Count > 1)
                    .Select(literal => literal with { IsCue = false })
            : parts is [not null] or [>= 20, < 10] ? Read(query, position, parts.Sum()!.Value, "", isWord: true)
            : [];
    }

    private static IEnumerable<Literal> Read(KeywordQuery query, int position, decimal number, string suffix, bool isWord)
    {
        const decimal Largest = 1e15m;
        var gap = query.GapBefore(position).TrimEnd(" -");
        var literal = new Literal(KeywordSet.Of(position))
        {
            Number = number,
            IsWord = isWord,
            Unit =
                gap is [.., '$' or '€' or '£' or '¥'] ? Units.Currency
                : query.GapBefore(position + 1) is ['%', ..] ? Units.Percent
                : null,
            Sign =
                query.GapBefore(position + 1) is ['+', ..] || query[position].Text.EndsWith('+')
                    ? Operator.AtLeast
                    : SignBefore(query, position),
            IsUnwanted = FollowsNotEqual(query, position),
        };
        literal = literal with { IsCue = literal.Sign is not null || literal.Unit == Units.Currency };
        if (
            suffix == ""
            && !isWord
            && literal.Unit is null
            && query[position].Terms[^1].Length == Dates.YearLength
            && number is >= 1000 and <= 2200
            && number == decimal.Truncate(number)
        )
        {
            literal = literal with { Period = (new DateTime((int)number, 1, 1), new DateTime((int)number + 1, 1, 1)) };
        }

        // "5m" is five million, or five metres.
        var readings = new List<Literal>();
        // After a comparison, "45U" is 45 of something.
        var isCompared = literal.Sign is not null
            || query.WordAt(position - 1) is "than" or "over" or "under" or "above" or "below" or "least" or "most";
        var isUnknownUnit = suffix.Length <= 3 && NumberWords.FactorOf(suffix) is null && Units.Of(suffix) is null;
        if (suffix == "" || (isCompared && isUnknownUnit))
        {
            readings.Add(literal);
        }

        if (NumberWords.FactorOf(suffix) is { } factor)
        {
            readings.Add(literal with { Number = number * factor });
        }

        if (suffix != "s" && Units.Of(suffix) is { } unit)
        {
            readings.Add(literal with { Unit = unit });
        }

        foreach (var reading in readings)
        {
            var whole = reading;
            while (
                NumberWords.FactorOf(query.WordAt(whole.Keywords.Last + 1)) is { } more
                && query.WordAt(whole.Keywords.Last + 1).Length > 1
                && Math.Abs(whole.Number!.Value) < Largest
            )
            {
                whole = whole with
                {
                    Number = whole.Number * more,
                    Period = null,
                    Keywords = whole.Keywords | KeywordSet.Of(whole.Keywords.Last + 1),
                };
            }

            // The word after it may be its unit, or the name of what is counted: "30 days", "5 nights".
            yield return whole;
            if (Units.Of(query.WordAt(whole.Keywords.Last + 1)) is { } named)
            {
                yield return whole with
                {
                    Unit = named,
                    Period = null,
                    Keywords = whole.Keywords | KeywordSet.Of(whole.Keywords.Last + 1),
                };
            }
        }
    }
}
