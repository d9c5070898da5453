using System.Globalization;
using Lathe.Model.Plans;

namespace Lathe.Networker.Sentences;

/// <summary>Says numbers, moments and ranges of them.</summary>
internal static class LiteralPhrases
{
    public static string Of(decimal number, bool isYear = false) =>
        number.ToString(isYear ? "0.##########" : "#,0.##########", CultureInfo.InvariantCulture);

    public static string Of(DateTime moment) =>
        Write(moment, moment.TimeOfDay == TimeSpan.Zero ? "d MMMM yyyy" : "d MMMM yyyy HH:mm 'UTC'");

    public static string Of(Operator comparison, bool isTime, bool isYear) =>
        comparison switch
        {
            Operator.Less => isTime ? "before " : "less than ",
            Operator.AtMost => isTime ? "no later than " : "at most ",
            Operator.Greater => isTime ? "after " : "more than ",
            Operator.AtLeast => isTime ? (isYear ? "in or after " : "on or after ") : "at least ",
            _ => "",
        };

    public static bool IsRange(All all) =>
        all.Filters is [Compare { Operator: Operator.AtLeast } low, Compare high]
        && low.Left == high.Left
        && (low.Right, high.Operator, high.Right)
            is
                (NumberLiteral, Operator.AtMost or Operator.Less, NumberLiteral)
                or
                (MomentLiteral, Operator.Less, MomentLiteral);

    public static string Range(Compare low, Compare high, bool isYear) =>
        (low.Right, high.Right) switch
        {
            (MomentLiteral start, MomentLiteral end) => Period(start.Moment, end.Moment),
            (NumberLiteral least, NumberLiteral greatest) when high.Operator == Operator.AtMost =>
                $"between {Of(least.Number, isYear)} and {Of(greatest.Number, isYear)}",
            _ =>
                $"at least {Of(((NumberLiteral)low.Right).Number, isYear)} and less than {Of(((NumberLiteral)high.Right).Number, isYear)}",
        };

    public static string Period(DateTime start, DateTime end)
    {
        if (start.TimeOfDay != TimeSpan.Zero || end.TimeOfDay != TimeSpan.Zero || end <= start)
        {
            return $"from {Of(start)} until {Of(end)}";
        }

        var (last, areMonths) = (end.AddDays(-1), start.Day == 1 && end.Day == 1);
        var format =
            !areMonths ? "d MMMM yyyy"
            : start.Month == 1 && end.Month == 1 ? "yyyy"
            : "MMMM yyyy";
        return Write(start, format) == Write(last, format)
            ? $"{(areMonths ? "in" : "on")} {Write(start, format)}"
            : $"from {Write(start, format)} to {Write(last, format)}";
    }

    private static string Write(DateTime moment, string format) => moment.ToString(format, CultureInfo.InvariantCulture);
}
