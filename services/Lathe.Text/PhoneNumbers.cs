namespace Lathe.Text;

/// <summary>Phone numbers as terms: digits alone, with or without the country's code.</summary>
public static class PhoneNumbers
{
    public const int Shortest = 7;
    public const int Longest = 15;

    /// <summary>No code begins with another, so a number that begins with none of these has a code of three digits.</summary>
    public static IReadOnlyList<string> ShortCountryCodes { get; } = """
        1 7 20 27 30 31 32 33 34 36 39 40 41 43 44 45 46 47 48 49 51 52 53 54 55 56 57 58 60 61 62 63 64 65 66 81 82 84 86
        90 91 92 93 94 95 98
        """.Split([' ', '\n']);

    /// <summary>The number without the country's code and any leading 0. Empty unless it begins with + or 00.</summary>
    public static ReadOnlySpan<char> National(ReadOnlySpan<char> digits, bool followsPlus)
    {
        const int ShortestWithPrefix = 12;

        var hasPrefix = digits.Length >= ShortestWithPrefix && digits is ['0', '0', not '0', ..];
        var number = hasPrefix ? digits[2..] : digits;
        if (!(followsPlus || hasPrefix) || number.Length is <= Shortest or > Longest)
        {
            return [];
        }

        var start = number[..2].ToString();
        var code = ShortCountryCodes.FirstOrDefault(each => start.StartsWith(each, StringComparison.Ordinal))?.Length ?? 3;
        return number[code..].TrimStart('0') is { Length: >= Shortest } national ? national : [];
    }
}
