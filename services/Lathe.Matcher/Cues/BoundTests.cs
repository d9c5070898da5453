using Lathe.Index.Columns;
using Lathe.Model;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>A bound as a filter on one column.</summary>
/// <param name="Scale">How its unit was taken, as a part of a feature.</param>
/// <param name="Fit">Where it lies among the column's values, as a part of a feature.</param>
internal sealed record BoundTest(Filter Filter, string Scale, string Fit);

/// <summary>Turns bounds into filters: a period into two moments, an age into a date of birth, one unit into another.</summary>
internal sealed class BoundTests(SearchContext context)
{
    private const int Oldest = 150;

    public static Operator Reversed(Operator comparison) => comparison switch
    {
        Operator.Less => Operator.Greater,
        Operator.AtMost => Operator.AtLeast,
        Operator.Greater => Operator.Less,
        Operator.AtLeast => Operator.AtMost,
        _ => comparison,
    };

    /// <param name="column">The one whose numbers the value is made of; null for a count.</param>
    public static Filter OnNumber(Bound bound, Value value, ColumnTraits? column, Unit? unit) =>
        Combine(bound, (comparison, literal) =>
            new Compare(value, comparison, new NumberLiteral(Stored(literal, column, unit))))!;

    public static string Fit(double number, TypedColumn? values) => values switch
    {
        null => "unknown",
        _ when number >= values.Least && number <= values.Greatest => "inside",
        _ when number > values.Greatest => number <= 10 * Math.Max(1, values.Greatest) ? "above" : "far-above",
        _ => number >= values.Least / 10 ? "below" : "far-below",
    };

    /// <summary>The filters that a bound can be on a target's column.</summary>
    public IEnumerable<BoundTest> Of(Bound bound, Target target)
    {
        var (column, literal) = (target.Column!, bound.Literal);
        if ((column.IsMoment || column.IsYear) && literal.Period is { } period)
        {
            var isReversed = bound.Word is { ReversesOnDates: true };
            var filter = Combine(bound, (comparison, one) =>
                InPeriod(column, isReversed ? Reversed(comparison) : comparison, one));
            return filter is null ? [] : [new BoundTest(filter, "period", Fit(period, column))];
        }

        if (column.IsMoment && column.Words.Any(word => word is "birth" or "born" or "dob" or "birthday"))
        {
            var filter = literal.Unit is null or { Name: "year" }
                ? Combine(bound, (comparison, one) => OfAge(column, comparison, one))
                : null;
            return filter is null ? [] : [new BoundTest(filter, "age", "unknown")];
        }

        var isNumber = column.Typing.Kind == ValueKind.Number && column.Column.Type != ColumnType.Boolean;
        return isNumber && bound.HasOnlyNumbers ? InUnits(bound, target) : [];
    }

    private static IEnumerable<BoundTest> InUnits(Bound bound, Target target)
    {
        var (column, literal) = (target.Column!, bound.Literal);
        var isKnown = literal.Unit is null || column.Unit?.Dimension == literal.Unit.Dimension;
        IEnumerable<Unit?> units = isKnown ? [column.Unit] : [.. Units.UsualFor(literal.Unit!)];
        foreach (var unit in units)
        {
            var scale = literal.Unit is null ? "same"
                : isKnown ? "converted"
                : column.Unit is not null ? "other-unit"
                : unit == literal.Unit ? "as-typed"
                : unit!.Name;
            var fit = target.Factor is null ? Fit((double)Stored(literal, column, unit), column.Values) : "unknown";
            yield return new BoundTest(OnNumber(bound, target.Value!, column, unit), scale, fit);
        }
    }

    private static string Fit((DateTime Start, DateTime End) period, ColumnTraits column)
    {
        const double SecondsInYear = 365.25 * 24 * 60 * 60;
        const double FarYears = 100;
        var (first, last, year) = column.IsMoment
            ? ((period.Start - DateTime.UnixEpoch).TotalSeconds, (period.End - DateTime.UnixEpoch).TotalSeconds, SecondsInYear)
            : (period.Start.Year, period.End.Year, 1);
        return column.Values is not { } values ? "unknown"
            : last > values.Least && first <= values.Greatest ? "inside"
            : Math.Max(values.Least - last, first - values.Greatest) < FarYears * year ? "other-time"
            : "far-below";
    }

    private static Filter? Combine(Bound bound, Func<Operator, Literal, Filter?> test)
    {
        var tests = bound.Tests.Select(one => test(one.Operator, one.Literal)).ToList();
        var filter = tests.Contains(null) ? null : bound.IsEquality ? Filter.AnyOf(tests!) : Filter.AllOf(tests);
        return bound.Literal.IsUnwanted ? filter?.Negated() : filter;
    }

    private static Filter During(Value value, Operator comparison, Value start, Value end) => comparison switch
    {
        Operator.Less or Operator.AtLeast => new Compare(value, comparison, start),
        Operator.AtMost => new Compare(value, Operator.Less, end),
        Operator.Greater => new Compare(value, Operator.AtLeast, end),
        _ => new All([new Compare(value, Operator.AtLeast, start), new Compare(value, Operator.Less, end)]),
    };

    /// <summary>A typed number as the column would hold it. Where that counts millions, "5 million" and "5" are both 5.</summary>
    private static decimal Stored(Literal literal, ColumnTraits? column, Unit? unit)
    {
        var number = literal.Number!.Value;
        var divisor = column is { Magnitude: > 1 } && (double)number > column.Values?.Greatest && number >= column.Magnitude / 100
            ? column.Magnitude
            : 1;
        var isConverted = literal.Unit is not null && unit?.Dimension == literal.Unit.Dimension;
        return isConverted ? Rounded(number * literal.Unit!.Size / unit!.Size / divisor)
            : divisor > 1 ? Rounded(number / divisor)
            : number;
    }

    // A decimal keeps its trailing zeros, and dividing by a long 1.000… is the way to drop them.
    private static decimal Rounded(decimal number) => Math.Round(number, 6) / 1.000000000000000000000m;

    private Filter? InPeriod(ColumnTraits column, Operator comparison, Literal literal)
    {
        if (literal.Period is not var (start, end))
        {
            return null;
        }

        if (column.IsMoment)
        {
            var isInUtc = column.Typing.Storage is Storage.UnixSeconds or Storage.UnixMilliseconds || column.Column.HasTimeZone;
            MomentLiteral Moment(DateTime local) => new(isInUtc ? context.ToUtc(local) : local);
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

        var end = context.Today.ToDateTime(TimeOnly.MinValue).AddYears(-(int)age).AddDays(1);
        return During(column.Value, Reversed(comparison), new MomentLiteral(end.AddYears(-1)), new MomentLiteral(end));
    }
}
