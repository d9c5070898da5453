using System.Globalization;
using Lathe.Text;

namespace Lathe.Index.Columns;

/// <summary>A cell's number without rounding: <paramref name="Digits"/> over ten to the <paramref name="Scale"/>.</summary>
public readonly record struct ExactNumber(long Digits, int Scale)
{
    private const int LongestDouble = 32;

    // Any decimal of fifteen digits is the shortest text of its nearest double, short of the very ends of the range.
    private const long SafeDigits = 1_000_000_000_000_000;
    private const int SafeScale = 290;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Whether a text is written as a quantity is. Phone numbers and postal codes begin with + or 0.</summary>
    public static bool IsPlain(ReadOnlySpan<char> text) =>
        Numbers.IsNumber(text) && text.TrimStart('-') is not ['0', not '.', ..];

    /// <summary>Reads digits with an optional sign, point and exponent. False for other text, or too many digits.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out ExactNumber number)
    {
        if (Numbers.TryParseExactly(text, out var digits))
        {
            number = new ExactNumber(digits, 0);
            return true;
        }

        number = default;
        var mark = text.IndexOfAny('e', 'E');
        var written = mark < 0 ? text : text[..mark];
        short exponent = 0;
        if (!Numbers.IsNumber(written)
            || (mark >= 0 && !short.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, Invariant, out exponent)))
        {
            return false;
        }

        written = Numbers.Trim(written);
        digits = 0;
        foreach (var letter in written)
        {
            if (char.IsAsciiDigit(letter))
            {
                if (digits > (long.MaxValue - (letter - '0')) / 10)
                {
                    return false;
                }

                digits = (digits * 10) + (letter - '0');
            }
        }

        var point = written.IndexOf('.');
        number = new ExactNumber(written[0] == '-' ? -digits : digits, (point < 0 ? 0 : written.Length - point - 1) - exponent);
        return true;
    }

    /// <summary>Its digits at a scale that is no less than its own, if they fit.</summary>
    public bool TryRescale(int scale, out long digits)
    {
        digits = Digits;
        for (var at = Scale; at < scale && digits != 0; at++)
        {
            if (digits is > long.MaxValue / 10 or < long.MinValue / 10)
            {
                return false;
            }

            digits *= 10;
        }

        return true;
    }

    /// <summary>The nearest double, if that prints as this very number.</summary>
    public bool TryToDouble(out double number)
    {
        Span<char> text = stackalloc char[LongestDouble];
        text.TryWrite(Invariant, $"{Digits}e{-Scale}", out var length);
        number = double.Parse(text[..length], Invariant);
        return (Digits is > -SafeDigits and < SafeDigits && Math.Abs(Scale) < SafeScale)
            || (number.TryFormat(text, out length, "r", Invariant)
                && TryParse(text[..length], out var printed)
                && printed.Shortest() == Shortest());
    }

    internal ExactNumber Shortest() =>
        Digits != 0 && Digits % 10 == 0 ? new ExactNumber(Digits / 10, Scale - 1).Shortest() : this;
}
