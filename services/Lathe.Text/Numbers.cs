using System.Globalization;

namespace Lathe.Text;

/// <summary>Numbers as terms: written out in full, without trailing zeros.</summary>
public static class Numbers
{
    // Until it is compiled a second time, ContainsAnyExceptInRange allocates, and a build asks this of every word.
    public static bool IsDigits(ReadOnlySpan<char> text)
    {
        var at = 0;
        while (at < text.Length && char.IsAsciiDigit(text[at]))
        {
            at++;
        }

        return at > 0 && at == text.Length;
    }

    public static bool IsNumber(ReadOnlySpan<char> text)
    {
        var unsigned = text.StartsWith('-') ? text[1..] : text;
        var point = unsigned.IndexOf('.');
        return point < 0 ? IsDigits(unsigned) : IsDigits(unsigned[..point]) && IsDigits(unsigned[(point + 1)..]);
    }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> number) =>
        number.Contains('.') ? number.TrimEnd('0').TrimEnd('.') : number;

    /// <summary>Parses only text that the number would print as, so that <c>007</c> and <c>7</c> stay different keys.</summary>
    public static bool TryParseExactly(ReadOnlySpan<char> text, out long number)
    {
        // A build parses every key, and most are a few digits, which cannot overflow.
        var (at, value) = (0, 0L);
        for (; at < text.Length && at < 18 && char.IsAsciiDigit(text[at]); at++)
        {
            value = (value * 10) + (text[at] - '0');
        }

        var isShort = at == text.Length && text is [not '0', ..];
        number = isShort ? value : 0;
        return isShort || text is ['0'] or [>= '1' and <= '9', ..] or ['-', >= '1' and <= '9', ..]
            && char.IsAsciiDigit(text[^1])
            && long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);
    }

    public static bool IsYear(string term) => TryParseExactly(term, out var year) && IsYear(year);

    public static bool IsYear(long number) => number is >= 1500 and <= 2100;
}
