using System.Globalization;
using Lathe.Text;

namespace Lathe.Matcher.Queries;

/// <summary>Reads the usual spellings of a day or month. Where 04/05/2023 is ambiguous, it gives both.</summary>
internal static class DateSpellings
{
    private static readonly string[] Months = Array.ConvertAll(
        DateTimeFormatInfo.InvariantInfo.MonthNames[..12],
        name => name.ToLowerInvariant());

    /// <summary>The date terms that these words can mean.</summary>
    public static IEnumerable<string> TermsOf(IReadOnlyList<string> words)
    {
        string[] parts = [.. words.Where(word => word != "of")];
        string?[] dates = parts switch
        {
            [var year, var month, var day] when IsYear(year) => [Day(year, month, day)],
            [var first, var second, var year] when IsYear(year) => [Day(year, second, first), Day(year, first, second)],
            [var year, var month] when IsYear(year) => [Month(year, month)],
            [var month, var year] when IsYear(year) => [Month(year, month)],
            [{ Length: 8 } digits] when Numbers.IsDigits(digits) => [Day(digits[..4], digits[4..6], digits[6..])],
            _ => [],
        };
        return dates.OfType<string>().Distinct();
    }

    private static bool IsYear(string word) => word.Length == Dates.YearLength && Numbers.IsDigits(word);

    private static string? Month(string year, string month)
    {
        var number =
            month.Length >= 3
                ? Array.FindIndex(Months, name => name.StartsWith(month, StringComparison.Ordinal)) + 1
                : Small(month);
        return number is >= 1 and <= 12 ? $"{year}-{number:00}" : null;
    }

    private static string? Day(string year, string month, string day)
    {
        var number = Small(day.Length > 2 && day[^2..] is "st" or "nd" or "rd" or "th" ? day[..^2] : day);
        return number is >= 1 and <= 31 && Month(year, month) is { } start ? $"{start}-{number:00}" : null;
    }

    private static int Small(string word) =>
        word.Length <= 2 && Numbers.IsDigits(word) ? int.Parse(word, CultureInfo.InvariantCulture) : 0;
}
