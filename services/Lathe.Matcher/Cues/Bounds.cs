using Lathe.Matcher.Queries;
using Lathe.Model.Plans;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>What some value must be, before it is known which: "over $15", "between 7 and 12", "in 2014 or 2015".</summary>
/// <param name="Tests">They must all hold, except that of several equalities any one will do.</param>
/// <param name="Word">The cue word that says how to compare, if there is one.</param>
internal sealed record Bound(
    KeywordSet Keywords,
    IReadOnlyList<(Operator Operator, Literal Literal)> Tests,
    CueWord? Word,
    string Form
)
{
    public Literal Literal => Tests[^1].Literal;

    public bool IsEquality => Tests[0].Operator == Operator.Equal;

    public bool HasOnlyNumbers => Tests.All(test => test.Literal.Number is not null);

    public string? Warning { get; init; }
}

/// <summary>Puts a query's literals together with the cue words around them.</summary>
internal sealed class Bounds(KeywordQuery query, List<CueWord> words, List<Literal> literals)
{
    private const int MostBetween = 3;
    private const int MostBeforeThan = 5;

    public IEnumerable<Bound> Find() =>
        literals.SelectMany(literal => Ranges(literal).Concat(Lists(literal)).Concat(Single(literal)));

    private static Operator OperatorOf(CueWord word) => word.DetailAs<Operator>();

    private IEnumerable<Bound> Single(Literal literal)
    {
        if (literal.Until is not null)
        {
            yield break;
        }

        var (first, last) = (literal.Keywords.First, literal.Keywords.Last);
        yield return new Bound(
            literal.Keywords,
            [(literal.Sign ?? Operator.Equal, literal)],
            null,
            literal.Sign is null ? "bare" : "sign"
        );
        foreach (var word in words.Where(word => literal.Sign is null && !word.Keywords.Overlaps(literal.Keywords)))
        {
            var (before, after) = (first - word.Keywords.Last - 1, word.Keywords.First - last - 1);
            var reach =
                word.IsWeak ? 1
                : query.WordAt(first - 1) == "than" ? MostBeforeThan
                : MostBetween;
            var isNext = !literals.Exists(other =>
                other.Keywords.First > Math.Min(word.Keywords.Last, last)
                && other.Keywords.Last < Math.Max(word.Keywords.First, first)
            );
            var applies = word.Sense switch
            {
                Sense.Compare => before >= 0 && before <= reach,
                Sense.Time => before >= 0 && before <= reach && literal.Period is not null,
                Sense.After => after >= 0 && after <= (word.IsWeak ? 1 : MostBetween),
                _ => false,
            };
            if (applies && isNext)
            {
                var than = query.WordAt(first - 1) == "than" ? KeywordSet.Of(first - 1) : default;
                yield return new Bound(
                    literal.Keywords | word.Keywords | than,
                    [(OperatorOf(word), literal)],
                    word,
                    word.IsWeak ? "weak" : "said"
                );
            }
        }
    }

    private IEnumerable<Bound> Ranges(Literal low)
    {
        var opener = words.Find(word =>
            word.Sense == Sense.Range && low.Keywords.First - word.Keywords.Last is >= 1 and <= MostBetween
        );
        var link = low.Keywords.Last + 1;
        var isLinked =
            query.WordAt(link) is "to" or "through" or "until" or "till" or "thru"
            || (query.WordAt(link) == "and" && opener is not null);
        var highs = low.Until is { } until ? [until] : literals.Where(high => isLinked && high.Keywords.First == link + 1);
        foreach (
            var high in highs.Where(high =>
                (low.Number is not null && high.Number is not null) || (low.Period is not null && high.Period is not null)
            )
        )
        {
            // "Between 7 and 12 dollars" and "from 1 to 2 million" say their unit once.
            var factor =
                high.Keywords.Count > 1 && low.Keywords.Count == 1
                    ? NumberWords.FactorOf(query.WordAt(high.Keywords.First + 1))
                    : null;
            var start = low with
            {
                Unit = low.Unit ?? high.Unit,
                Number = low.Number * factor < high.Number ? low.Number * factor : low.Number,
            };
            var end = high with { Unit = high.Unit ?? low.Unit };
            var keywords = KeywordSet.Range(low.Keywords.First, high.Keywords.Last - low.Keywords.First + 1);
            var isBackwards =
                start.Number is null || end.Number is null
                    ? start.Period!.Value.Start > end.Period!.Value.Start
                    : start.Number * (start.Unit?.Size ?? 1) > end.Number * (end.Unit?.Size ?? 1);
            (start, end) = isBackwards ? (end, start) : (start, end);
            yield return new Bound(
                keywords | (opener?.Keywords ?? default),
                [(Operator.AtLeast, start), (Operator.AtMost, end)],
                opener,
                "range"
            )
            {
                Warning = isBackwards
                    ? $"The range “{string.Join(' ', query.TextsOf(keywords))}” is backwards, so it was read the other way round."
                    : null,
            };
        }
    }

    private IEnumerable<Bound> Lists(Literal first)
    {
        var (members, keywords) = (new List<Literal> { first }, first.Keywords);
        while (first is { Sign: null, Until: null })
        {
            var next = keywords.Last + 1;
            var start =
                query.WordAt(next) == "or" ? next + 1
                : query.GapBefore(next).Contains(',') ? next
                : -1;
            if (literals.Find(literal => literal.Keywords.First == start && literal.Sign is null) is not { } member)
            {
                break;
            }

            members.Add(member);
            keywords |= KeywordSet.Range(next, member.Keywords.Last - next + 1);
            yield return new Bound(keywords, members.ConvertAll(literal => (Operator.Equal, literal)), null, "list");
        }
    }
}
