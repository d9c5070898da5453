using System.Buffers;
using System.Globalization;

namespace Lathe.Text;

/// <summary>Numbers as people type them: 1,200, 2.5m, 10k, twenty, a dozen.</summary>
public static class NumberWords
{
    private static readonly string[] Small = """
        zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen
        """.Split(' ');

    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.,");
    private static readonly string[] Tens = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];

    /// <summary>The number that one word is, if it is one.</summary>
    public static decimal? Of(string word) =>
        word switch
        {
            "once" or "single" => 1,
            "twice" => 2,
            _ when Array.IndexOf(Small, word) is >= 0 and var small => small,
            _ when Array.IndexOf(Tens, word) is >= 0 and var tens => 20 + (10 * tens),
            _ => null,
        };

    /// <summary>What a word or a suffix multiplies the number before it by.</summary>
    public static decimal? FactorOf(string word) =>
        word switch
        {
            "dozen" => 12,
            "hundred" => 100,
            "k" or "thousand" or "grand" => 1_000,
            "m" or "mn" or "mil" or "million" or "millions" => 1_000_000,
            "b" or "bn" or "billion" or "billions" => 1_000_000_000,
            "trillion" => 1_000_000_000_000,
            _ => null,
        };

    /// <summary>Cuts "2.5m" or "1,200kg" into its number and the letters that follow. Null if it is not of that form.</summary>
    public static (decimal Number, string Suffix)? Split(string text)
    {
        const int MostDigits = 15;
        var end = text.AsSpan().IndexOfAnyExcept(NumberCharacters) is >= 0 and var letter ? letter : text.Length;
        var groups = text[..end].Split('.')[0].Split(',');
        var isNumber =
            end is > 0 and <= MostDigits && groups.Skip(1).All(group => group.Length == 3) && text[end..].All(char.IsAsciiLetter);
        return isNumber && decimal.TryParse(text[..end], NumberStyles.Number, CultureInfo.InvariantCulture, out var number)
            ? (number, text[end..].ToLowerInvariant())
            : null;
    }
}
