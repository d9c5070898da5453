using Lathe.Index.Columns;
using Lathe.Matcher.Queries;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>Attaches bounds to columns and to figures: "invoices over $15", "bands with more than 3 albums".</summary>
internal sealed class ComparisonCues(Attachments attachments)
{
    private const int Oldest = 150;

    private Wording Wording => attachments.Wording;

    public IEnumerable<CueCandidate> Find() =>
        Wording.Bounds.SelectMany(bound => Attachments.Best(Of(bound))).Concat(WithOtherRows());

    private static Operator Reversed(Operator comparison) =>
        comparison switch
        {
            Operator.Less => Operator.Greater,
            Operator.AtMost => Operator.AtLeast,
            Operator.Greater => Operator.Less,
            Operator.AtLeast => Operator.AtMost,
            _ => comparison,
        };

    private static Filter? Combine(Bound bound, Func<Operator, Literal, Filter?> test)
    {
        var tests = bound.Tests.Select(one => test(one.Operator, one.Literal)).ToList();
        var filter =
            tests.Contains(null) ? null
            : bound.IsEquality ? Filter.AnyOf(tests!)
            : Filter.AllOf(tests);
        return bound.Literal.IsUnwanted ? filter?.Negated() : filter;
    }

    private static Filter During(Value value, Operator comparison, Value start, Value end) =>
        comparison switch
        {
            Operator.Less or Operator.AtLeast => new Compare(value, comparison, start),
            Operator.AtMost => new Compare(value, Operator.Less, end),
            Operator.Greater => new Compare(value, Operator.AtLeast, end),
            _ => new All([new Compare(value, Operator.AtLeast, start), new Compare(value, Operator.Less, end)]),
        };

    /// <summary>Where a number lies among a column's values, as a part of a feature.</summary>
    private static string Fit(double number, TypedColumn? values) =>
        values switch
        {
            null => "unknown",
            _ when number >= values.Least && number <= values.Greatest => "inside",
            _ when number > values.Greatest => number <= 10 * Math.Max(1, values.Greatest) ? "above" : "far-above",
            _ => number >= values.Least / 10 ? "below" : "far-below",
        };

    private IEnumerable<CueCandidate> Of(Bound bound)
    {
        var (literal, role) = (bound.Literal, bound.IsEquality ? "equal" : "compare");
        var head = new Head(role, bound.Keywords, bound.Keywords, bound.Word?.Phrase ?? bound.Form, bound.Word?.Hints ?? []);
        foreach (var target in attachments.Near(head))
        {
            foreach (var (filter, scale, fit) in target.Column is null ? [] : Tests(bound, target))
            {
                foreach (var use in attachments.Plain(head, target))
                {
                    var features = Observe(bound, use, scale);
                    features.Add("literal-fit", role, fit);
                    features.Add("literal-fit-target", target.IsImplied ? "implied" : "named", fit);
                    yield return attachments.Attach(
                        head,
                        use,
                        cue => [cue with { Filter = filter }],
                        CueKind.Condition,
                        features
                    ) with
                    {
                        Warning = bound.Warning,
                    };
                }
            }

            var isNumber = bound.Tests.All(test => test.Literal.Number is not null) && !literal.IsUnwanted;
            foreach (var use in isNumber ? attachments.Figures(head with { Role = "having" }, target) : [])
            {
                if (
                    use.Value is Figure figure
                    && (figure.Kind == FigureKind.Count ? literal.Unit is null : target.Column!.Typing.Kind == ValueKind.Number)
                )
                {
                    var unit = figure.Kind == FigureKind.Count ? null : target.Column!.Unit;
                    var filter = Combine(bound, (comparison, one) =>
                        new Compare(figure, comparison, new NumberLiteral(Converted(one, unit)))
                    );
                    var features = Observe(bound, use, "same");
                    features.AddIf(
                        figure.Kind == FigureKind.Count
                            && literal.Number > attachments.Version.Manifest.Tables[target.Table].Rows,
                        "count-beyond-rows"
                    );
                    features.AddIf(figure.Kind == FigureKind.Sum, "sum-fit", Fit((double)literal.Number!, target.Column?.Values));
                    yield return attachments.Attach(
                        head with
                        {
                            Role = "having",
                        },
                        use,
                        cue => [cue with { Filter = filter }],
                        CueKind.GroupCondition,
                        features
                    ) with
                    {
                        Warning = bound.Warning,
                    };
                }
            }
        }
    }

    private static Features Observe(Bound bound, Use use, string scale)
    {
        var features = new Features();
        features.Add("bound", bound.Form, use.Form);
        features.Add("bound-target", bound.Form, use.Target.Form);
        features.Add("literal", bound.Literal.Form, use.Target.Class);
        features.Add("literal-use", bound.Literal.Form, use.Form);
        features.Add("literal-scale", scale);
        features.AddIf(bound.Literal.IsWord, "literal-word", bound.Form, use.Form);
        return features;
    }

    private static decimal Converted(Literal literal, Unit? unit) =>
        literal.Unit is { } typed && unit?.Dimension == typed.Dimension
            ? Math.Round(literal.Number!.Value * typed.Size / unit.Size, 6) / 1.000000000000000000000m
            : literal.Number!.Value;

    /// <summary>The filters that a bound can be on a column, each with how its unit was taken and how it fits the values.</summary>
    private IEnumerable<(Filter Filter, string Scale, string Fit)> Tests(Bound bound, Target target)
    {
        var (column, value, literal) = (target.Column!, target.Value!, bound.Literal);
        var isReversed = bound.Word is { ReversesOnDates: true };
        if ((column.IsMoment || column.IsYear) && literal.Period is var (start, end))
        {
            var (first, last) = column.IsMoment
                ? ((start - DateTime.UnixEpoch).TotalSeconds, (end - DateTime.UnixEpoch).TotalSeconds)
                : (start.Year, end.Year);
            var fit =
                column.Values is not { } values ? "unknown"
                : last > values.Least && first <= values.Greatest ? "inside"
                : "other-time";
            if (
                Combine(bound, (comparison, one) => InPeriod(column, isReversed ? Reversed(comparison) : comparison, one)) is
                { } filter
            )
            {
                yield return (filter, "period", fit);
            }
        }
        else if (
            column.IsMoment
            && literal is { Number: > 0 and < Oldest, Unit: null or { Name: "year" } }
            && column.Words.Any(word => word is "birth" or "born" or "dob" or "birthday")
        )
        {
            if (Combine(bound, (comparison, one) => OfAge(column, comparison, one)) is { } filter)
            {
                yield return (filter, "age", "unknown");
            }
        }
        else if (
            column.Typing.Kind == ValueKind.Number
            && column.Column.Type != ColumnType.Boolean
            && bound.Tests.All(test => test.Literal.Number is not null)
        )
        {
            var isKnown = literal.Unit is null || column.Unit?.Dimension == literal.Unit.Dimension;
            IEnumerable<Unit?> units = isKnown ? [column.Unit] : [.. Units.UsualFor(literal.Unit!)];
            foreach (var unit in units)
            {
                var scale =
                    literal.Unit is null ? "same"
                    : isKnown ? "converted"
                    : column.Unit is not null ? "other-unit"
                    : unit == literal.Unit ? "as-typed"
                    : unit!.Name;
                var filter = Combine(bound, (comparison, one) =>
                    new Compare(value, comparison, new NumberLiteral(Converted(one, unit)))
                );
                yield return (
                    filter!,
                    scale,
                    target.Factor is null ? Fit((double)Converted(literal, unit), column.Values) : "unknown"
                );
            }
        }
    }

    private Filter? InPeriod(ColumnTraits column, Operator comparison, Literal literal)
    {
        if (literal.Period is not var (start, end))
        {
            return null;
        }

        if (column.IsMoment)
        {
            var isInUtc = column.Typing.Storage is Storage.UnixSeconds or Storage.UnixMilliseconds || column.Column.HasTimeZone;
            MomentLiteral Moment(DateTime local) => new(isInUtc ? Wording.Context.ToUtc(local) : local);
            return During(column.Value, comparison, Moment(start), Moment(end));
        }

        return start.DayOfYear > 1 || end.DayOfYear > 1 ? null
            : end.Year == start.Year + 1 ? new Compare(column.Value, comparison, new NumberLiteral(start.Year))
            : During(column.Value, comparison, new NumberLiteral(start.Year), new NumberLiteral(end.Year));
    }

    // Those who are 60 were born in the year that ends 60 years before today.
    private Filter? OfAge(ColumnTraits column, Operator comparison, Literal literal)
    {
        if (literal.Number is not (> 0 and < Oldest and var age))
        {
            return null;
        }

        var end = Wording.Context.Today.ToDateTime(TimeOnly.MinValue).AddYears(-(int)age).AddDays(1);
        return During(column.Value, Reversed(comparison), new MomentLiteral(end.AddYears(-1)), new MomentLiteral(end));
    }

    /// <summary>"Longer than average", "older than any manager", "larger than France".</summary>
    private IEnumerable<CueCandidate> WithOtherRows()
    {
        const int Reach = 5;
        var query = attachments.Query;
        foreach (
            var word in Wording.Words.Where(word =>
                word.Sense is Sense.Compare or Sense.Time && !word.IsWeak && word.Detail != "equal"
            )
        )
        {
            var comparison = word.DetailAs<Operator>();
            var (isUpper, after) = (comparison is Operator.Greater or Operator.AtLeast, word.Keywords.Last + 1);
            var (beyondAll, beyondSome) = isUpper
                ? (FigureKind.Greatest, FigureKind.Least)
                : (FigureKind.Least, FigureKind.Greatest);
            var rivals = Wording
                .Words.Where(other =>
                    other.Sense is Sense.Figure or Sense.Extreme
                    && other.Keywords.First - after is >= 0 and <= Reach
                    && other.Detail != "sum"
                )
                .Select(other =>
                    (
                        other.Keywords,
                        Said: other.Phrase,
                        Kind: other.Sense == Sense.Figure ? other.DetailAs<FigureKind>()
                        : other.Detail == "+" ? FigureKind.Greatest
                        : FigureKind.Least
                    )
                )
                .ToList();
            if (rivals.Count == 0 && !Wording.Bounds.Exists(bound => bound.Word == word))
            {
                var said = Enumerable
                    .Range(after, Reach)
                    .Select(query.WordAt)
                    .FirstOrDefault(next => next is "any" or "some" or "all" or "every")
                    ?? "row";
                rivals = [(default, $"{said}-all", beyondAll), (default, $"{said}-some", beyondSome)];
            }

            foreach (
                var candidate in Attachments.Best(
                    rivals.SelectMany(rival => Versus(word, rival.Keywords, rival.Said, rival.Kind))
                )
            )
            {
                yield return candidate;
            }
        }
    }

    private IEnumerable<CueCandidate> Versus(CueWord word, KeywordSet figureWord, string said, FigureKind kind)
    {
        var head = Head.Of("versus", word) with { Keywords = word.Keywords | figureWord, Anchor = word.Keywords | figureWord };
        foreach (
            var target in attachments
                .Near(head)
                .Where(target => target is { Factor: null, Column.Typing.Kind: not ValueKind.Text })
        )
        {
            var column = target.Column!;
            var isReversed = word.ReversesOnDates && (column.IsMoment || column.IsYear);
            var comparison = isReversed ? Reversed(word.DetailAs<Operator>()) : word.DetailAs<Operator>();
            var figure =
                isReversed && kind != FigureKind.Average
                    ? (kind == FigureKind.Least ? FigureKind.Greatest : FigureKind.Least)
                    : kind;
            var filter = new Compare(column.Value, comparison, new Figure(figure, 0, column.Value));
            foreach (var use in column.IsMoment && kind == FigureKind.Average ? [] : attachments.Plain(head, target))
            {
                yield return attachments.Attach(
                    head,
                    use,
                    cue => [cue with { Filter = filter }],
                    CueKind.Versus,
                    new Features { { "versus-word", said } }
                );
            }
        }
    }
}
