using Lathe.Matcher.Queries;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Matcher.Cues;

/// <summary>Attaches the words for counts, sums, averages and extremes to what they measure, and "per" to what it groups by.</summary>
internal sealed class FigureCues(Attachments attachments)
{
    private Wording Wording => attachments.Wording;

    public IEnumerable<CueCandidate> Find() => Counts().Concat(Measures()).Concat(Unsaid()).Concat(Groups());

    private static FigureKind KindOf(CueWord word, ColumnTraits column) =>
        word.Sense == Sense.Figure ? word.DetailAs<FigureKind>()
        : (word.Detail == "+") != (word.ReversesOnDates && (column.IsMoment || column.IsYear)) ? FigureKind.Greatest
        : FigureKind.Least;

    private static bool CanMeasure(FigureKind kind, Target target) =>
        target.Column is { } column
        && (
            kind is FigureKind.Least or FigureKind.Greatest
                ? column.Typing.Kind != ValueKind.Text && column.Column.Type != ColumnType.Boolean
                : column.IsAmount || (target.Form == "column" && column.Typing.Kind == ValueKind.Number && !column.IsFlag)
        );

    private CueCandidate Show(Head head, Target target, string form, KeywordSet more, params IEnumerable<Figure> figures) =>
        attachments.Attach(
            head,
            new Use(target, figures.First(), target.Keywords | more, form),
            cue => figures.Select(figure => cue with { Value = figure }),
            CueKind.Figure
        );

    // "Total orders" may ask how many there are, but "the total of the orders" adds them up.
    private IEnumerable<CueCandidate> Counts() =>
        Wording.Of(Sense.Count)
            .Where(word => word.Phrase != "total" || attachments.Query.WordAt(word.Keywords.Last + 1) != "of")
            .SelectMany(word => Attachments.Best(Count(Head.Of("count", word))));

    private IEnumerable<CueCandidate> Count(Head head)
    {
        foreach (var target in attachments.Near(head))
        {
            var (rows, distinct) = (new Figure(FigureKind.Count, 0), attachments.DistinctBefore(target, FigureKind.Count));
            if (target.Column is null)
            {
                yield return Show(head, target, "Count", distinct, rows);
            }
            else if (target.Form is "column" or "key")
            {
                yield return Show(
                    head,
                    target,
                    distinct.IsEmpty ? "Distinct" : "Distinct-said",
                    distinct,
                    rows with
                    {
                        Of = target.Value,
                    }
                );
                yield return Show(head, target, "Count-of-column", default, rows);
            }

            // "How many votes" asks for an amount, added up or as it stands.
            if (target is { Column.IsAmount: true, Form: "column" or "quantity" or "of-table" })
            {
                yield return Show(head, target, "Sum", default, new Figure(FigureKind.Sum, 0, target.Value));
            }

            if (target is { Column.IsAmount: true, Form: "column" })
            {
                yield return attachments.Attach(
                    head,
                    new Use(target, target.Value!, target.Keywords, "plain"),
                    _ => [],
                    CueKind.Figure
                ) with
                {
                    Name = target.Name,
                };
            }
        }
    }

    private IEnumerable<CueCandidate> Measures()
    {
        var query = attachments.Query;
        var words = Wording
            .Words.Where(word =>
                word.Sense == Sense.Figure
                || (
                    word.Sense == Sense.Extreme && (!word.IsWeak || (word.Hints.Count > 0 && Wording.Has(Sense.Per)))
                    && !Wording.Of(Sense.Figure).Any(same => same.Keywords == word.Keywords)
                )
            )
            .ToList();
        foreach (var first in words)
        {
            // "Average, least and greatest age" are three figures of one column.
            var run = new List<CueWord> { first };
            while (
                words.Find(next => next.Keywords.First > run[^1].Keywords.Last && IsListed(run[^1].Keywords, next.Keywords))
                    is { } next
            )
            {
                run.Add(next);
            }

            var keywords = run.Aggregate(default(KeywordSet), (set, word) => set | word.Keywords);
            var head = new Head(
                first.Sense == Sense.Figure || run.Count > 1 ? "figure" : "extreme-figure",
                keywords,
                run[^1].Keywords,
                run[^1].Phrase,
                first.Hints
            );
            foreach (var candidate in Attachments.Best(Measure(head, run)))
            {
                yield return candidate;
            }

            // In "average price and weight", the "and" stands for "average" again.
            var and = Enumerable.Range(keywords.Last + 2, 4).FirstOrDefault(position => query.WordAt(position) == "and");
            var again = new Head("figure-again", KeywordSet.Of(and), KeywordSet.Of(and), "and", []);
            foreach (
                var candidate in and == 0
                    ? []
                    : Attachments.Best(
                        Measure(again, run).Where(candidate => candidate.Keywords.Count > 1 && candidate.Keywords.First == and)
                    )
            )
            {
                yield return candidate;
            }
        }

        bool IsListed(KeywordSet one, KeywordSet next) =>
            one.Between(next) is var between
            && between.Positions.All(position => query.WordAt(position) is "and" or "the")
            && (
                !between.IsEmpty
                || query.GapBefore(next.First).ContainsAny(',', '/', '&')
                || query.WordAt(one.First) is "min" or "max"
            );
    }

    private IEnumerable<CueCandidate> Measure(Head head, List<CueWord> run)
    {
        foreach (
            var target in attachments
                .Near(head)
                .Where(target =>
                    target.Column is not null && run.TrueForAll(word => CanMeasure(KindOf(word, target.Column), target))
                )
        )
        {
            var figures = run.ConvertAll(word => new Figure(KindOf(word, target.Column!), 0, target.Value));
            foreach (var use in attachments.Plain(head, target))
            {
                yield return Show(head, target, run.Count > 1 ? "Several" : figures[0].Kind.ToString(), use.Keywords, figures);
            }
        }
    }

    /// <summary>"Songs per genre" and "revenue in 2023" have no word for their figure.</summary>
    private IEnumerable<CueCandidate> Unsaid()
    {
        var isGrouped = Wording.Has(Sense.Per) || Wording.Has(Sense.Every);
        return attachments
            .Named.Where(target => isGrouped || target.MeasureWord is not null)
            .GroupBy(target => target.Keywords)
            .SelectMany(rivals =>
            {
                var head = new Head(isGrouped ? "unsaid" : "unsaid-alone", default, rivals.Key, "", []);
                return Attachments.Best(
                    rivals.SelectMany<Target, CueCandidate>(target =>
                        target.Column switch
                        {
                            null => [Show(head, target, "Count", default, new Figure(FigureKind.Count, 0))],
                            { IsAmount: true } =>
                            [
                                Show(head, target, "Sum", default, new Figure(FigureKind.Sum, 0, target.Value)),
                                Show(head, target, "Average", default, new Figure(FigureKind.Average, 0, target.Value)),
                            ],
                            _ => [],
                        }
                    )
                );
            });
    }

    private IEnumerable<CueCandidate> Groups()
    {
        var query = attachments.Query;
        foreach (var word in Wording.Of(Sense.Per))
        {
            // In "by country and year", the "and" stands for "by" again.
            var and = Enumerable.Range(word.Keywords.Last + 2, 3).FirstOrDefault(position => query.WordAt(position) == "and");
            Head[] heads =
            [
                Head.Of("per", word),
                .. and == 0 ? [] : new[] { new Head("per-again", KeywordSet.Of(and), KeywordSet.Of(and), "and", []) },
            ];
            foreach (var head in heads)
            {
                var named = attachments
                    .Near(head)
                    .Where(target =>
                        target.Form is "table" or "column" or "key" && IsGroupedBy(head, target)
                    );
                foreach (
                    var candidate in Attachments.Best(
                        named.Select(target => Group(head, target, target.Value ?? new RowValue(0), "plain"))
                    )
                )
                {
                    yield return candidate;
                }
            }
        }

        // "Per month", "monthly", and with no "per" at all, "which month had the most".
        foreach (var unit in Wording.Words.Where(word => word.Sense is Sense.Unit or Sense.Every))
        {
            var per = Wording
                .Of(Sense.Per)
                .LastOrDefault(word => unit.Keywords.First - word.Keywords.Last is > 0 and <= 3 && unit.Sense == Sense.Unit);
            var role =
                unit.Sense == Sense.Every ? "every"
                : per is null ? "period-alone"
                : "per-period";
            var head = new Head(role, unit.Keywords | (per?.Keywords ?? default), unit.Keywords, unit.Detail, []);
            var candidates = attachments
                .Near(head)
                .Where(target =>
                    target.Column is { IsMoment: true } || (target.Column is { IsYear: true } && unit.Detail == "year")
                )
                .Select(target =>
                    Group(
                        head,
                        target,
                        target.Column!.IsYear ? target.Value! : new Period(target.Column.Value, unit.DetailAs<PeriodUnit>()),
                        "period"
                    )
                );
            foreach (var candidate in Attachments.Best(candidates))
            {
                yield return candidate;
            }
        }
    }

    // What is grouped by follows the word, except in "department wise".
    private static bool IsGroupedBy(Head head, Target target) => head.Phrase == "wise"
        ? target.Keywords.Last == head.Keywords.First - 1
        : target.Keywords.First - head.Keywords.Last is > 0 and <= 3;

    private CueCandidate Group(Head head, Target target, Value value, string form) =>
        attachments.Attach(
            head,
            new Use(target, value, target.Keywords, form),
            cue => [cue with { Value = value }],
            CueKind.Group
        );
}
