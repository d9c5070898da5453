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
}
