using System.Globalization;
using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>A figure as a person reads it. Only an average loses digits: counts and sums are exact.</summary>
internal static class FigureText
{
    private const int LeastDigits = 3;
    private const int MostPlaces = 28;

    public static string Of(string text, PlanValue? value)
    {
        if (value?.Figure?.Kind != FigureKind.Average
            || !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var average))
        {
            return text;
        }

        var wholeDigits = average == 0 ? 1 : (int)Math.Floor(Math.Log10((double)Math.Abs(average))) + 1;
        return average.ToString($"f{Math.Clamp(LeastDigits - wholeDigits, 2, MostPlaces)}", CultureInfo.InvariantCulture);
    }
}
