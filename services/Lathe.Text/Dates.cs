namespace Lathe.Text;

/// <summary>Dates as terms: <c>2023</c>, <c>2023-05</c> and <c>2023-05-04</c>.</summary>
public static class Dates
{
    public const int YearLength = 4;
    public const int MonthLength = 7;
    public const int DayLength = 10;

    public static bool StartsWithDay(ReadOnlySpan<char> text) =>
        text.Length >= DayLength && text[YearLength] == '-' && text[MonthLength] == '-'
        && Numbers.IsDigits(text[..YearLength]) && Numbers.IsDigits(text[5..MonthLength]) && Numbers.IsDigits(text[8..DayLength])
        && (text.Length == DayLength || !char.IsAsciiDigit(text[DayLength]));

    /// <summary>The first moment of a term's period, and the first one after it. Null if it is no date.</summary>
    public static (DateTime Start, DateTime End)? PeriodOf(string term)
    {
        var firstDay = term.Length switch
        {
            YearLength => term + "-01-01",
            MonthLength => term + "-01",
            _ => term,
        };
        if (!DateOnly.TryParseExact(firstDay, "O", out var day) || day.Year == DateOnly.MaxValue.Year)
        {
            return null;
        }

        var start = day.ToDateTime(TimeOnly.MinValue);
        return term.Length switch
        {
            YearLength => (start, start.AddYears(1)),
            MonthLength => (start, start.AddMonths(1)),
            _ => (start, start.AddDays(1)),
        };
    }
}
