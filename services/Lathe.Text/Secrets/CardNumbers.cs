using System.Text.RegularExpressions;

namespace Lathe.Text.Secrets;

/// <summary>Recognizes a value that is just the number of a payment card.</summary>
public static partial class CardNumbers
{
    /// <summary>Whether it is as long as one, and all digits but for the gaps between groups.</summary>
    public static bool IsLongNumber(ReadOnlySpan<char> value) =>
        value.Length is >= 14 and <= 23 && char.IsAsciiDigit(value[0]) && Grouped().IsMatch(value);

    public static bool IsOne(ReadOnlySpan<char> value) =>
        IsLongNumber(value) && value.ToString().Replace(" ", "").Replace("-", "") is var digits
        && IssuedNumber().IsMatch(digits) && LuhnSum(digits) % 10 == 0;

    private static int LuhnSum(string digits)
    {
        var sum = 0;
        for (var place = 1; place <= digits.Length; place++)
        {
            var digit = (digits[^place] - '0') * (place % 2 == 0 ? 2 : 1);
            sum += digit > 9 ? digit - 9 : digit;
        }

        return sum;
    }

    [GeneratedRegex("^([0-9][- ]?){14,}$", RegexOptions.ExplicitCapture)]
    private static partial Regex Grouped();

    /// <summary>The card networks' first digits and lengths. Barcodes and IMEIs have check digits too, but not these.</summary>
    [GeneratedRegex(
        "^((4[0-9]|5[1-5]|2[2-7]|6[0245]|35)[0-9]{14}|3[47][0-9]{13}|3[068][0-9]{12})$", RegexOptions.ExplicitCapture)]
    private static partial Regex IssuedNumber();
}
