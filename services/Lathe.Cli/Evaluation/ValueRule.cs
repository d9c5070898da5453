using System.Globalization;

namespace Lathe.Cli.Evaluation;

/// <summary>When two values agree: numbers to six significant digits, and any other text exactly.</summary>
internal static class ValueRule
{
    private const NumberStyles Number =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>Makes 12345.65 round up even where floating-point addition has left it at 12345.649999999.</summary>
    private const double Nudge = 1 + 1e-11;

    /// <summary>A text that is the same for all values that agree. A number kept as text counts as that number.</summary>
    public static string? Canonical(string? value) => value switch
    {
        // A leading zero or plus marks a code, such as a telephone number, in which every digit matters.
        null or "" or ['0', >= '0' and <= '9', ..] or [not ((>= '0' and <= '9') or '-' or '.'), ..] => value,
        { Length: <= 6 } when !value.AsSpan().ContainsAnyExceptInRange('0', '9') => value,
        _ when double.TryParse(value, Number, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) =>
            number == 0 ? "0" : (number * Nudge).ToString("G6", CultureInfo.InvariantCulture),
        _ => value,
    };
}
