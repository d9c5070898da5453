using System.Buffers;
using System.Text.RegularExpressions;

namespace Lathe.Text.Secrets;

/// <summary>Settles the doubt that a name leaves, by how its value looks.</summary>
public static partial class ValueLooks
{
    private const int Shortest = 8;
    private const int ShortestRandomInLowerCase = 10;
    private const int ShortestRandomInOneCase = 16;
    private const int MostExamined = 512;
    private const RegexOptions Options = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    private static readonly SearchValues<char> LowerCaseAndDigits = SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789");

    /// <summary>The seeds of one-time passwords are written so, and may have few digits.</summary>
    private static readonly SearchValues<char> Base32 = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567=");

    /// <summary>Whether it looks made by a generator or chosen as a password, rather than being a word or a code.</summary>
    public static bool IsRandom(ReadOnlySpan<char> value)
    {
        var text = value[..Math.Min(value.Length, MostExamined)];
        if (!IsOneLongWord(text))
        {
            return false;
        }

        var (changes, innerCapitals) = (0, 0);
        for (var at = 1; at < text.Length; at++)
        {
            var (before, here) = (text[at - 1], text[at]);
            changes += char.IsAsciiLetterOrDigit(before) && char.IsAsciiLetterOrDigit(here)
                && char.IsAsciiDigit(before) != char.IsAsciiDigit(here) ? 1 : 0;
            innerCapitals += char.IsAsciiLetterLower(before) && char.IsAsciiLetterUpper(here) ? 1 : 0;
        }

        var hasBothCases = text.ContainsAnyInRange('a', 'z') && text.ContainsAnyInRange('A', 'Z');
        return (hasBothCases && changes > 0)
            || (text.Length >= ShortestRandomInLowerCase && changes >= 3 && !text.ContainsAnyExcept(LowerCaseAndDigits))
            || (changes >= 2 && DashedCode().IsMatch(text))
            || (text.Length >= ShortestRandomInOneCase && text.Length % 8 == 0 && !text.ContainsAnyExcept(Base32)
                && text.ContainsAnyInRange('A', 'Z'))
            || (text.Length >= ShortestRandomInOneCase && (changes >= 3 || innerCapitals * 5 > text.Length));
    }

    /// <summary>Whether it is random, or has letters in lower case and digits, as no word and few references do.</summary>
    public static bool IsMadeUp(ReadOnlySpan<char> value) =>
        IsRandom(value)
        || (IsOneLongWord(value) && value.ContainsAnyInRange('a', 'z') && value.ContainsAnyInRange('0', '9')
            && !Harmless().IsMatch(value));

    /// <summary>
    /// Whether it is one word, and not plainly something else: a number, an address, a label or a way to sign in.
    /// </summary>
    public static bool IsOpaque(ReadOnlySpan<char> value) =>
        IsRandom(value) || (IsOneLongWord(value) && !Harmless().IsMatch(value));

    private static bool IsOneLongWord(ReadOnlySpan<char> text) =>
        text.Length >= Shortest && text[0] is not ('{' or '[') && !text.ContainsAny(" \t\r\n")
        && !text.Contains(SecretMask.Mask, StringComparison.Ordinal) && !NameOfFileOrHost().IsMatch(text);

    [GeneratedRegex(@"\.[a-z]{2,4}$|://")]
    private static partial Regex NameOfFileOrHost();

    /// <summary>Recovery codes come in groups of one length.</summary>
    [GeneratedRegex(@"^( \w{4} (-\w{4})+ | \w{5} (-\w{5})+ | \w{6} (-\w{6})+ | \w{3} (-\w{3}){2,} )$", Options)]
    private static partial Regex DashedCode();

    [GeneratedRegex("""
        ^( [-+0-9.,:TZ]+ | [A-Z]+ ([-_] [A-Z]+)* ([-_]? [0-9]+ ([-_] [0-9]+)*)? | [A-Za-z]+ ([_.] ([A-Za-z]+ | v?[0-9]{1,4}))+
         | [-\w.]* (/ [-\w.]*)+ | \$\{? \w+ \}?
         | (?i: anonymous | automatic | basic | bearer | certificate | cram | custom | default | digest | disabled | enabled
              | enterprise | external | inherit | integrated | internal | kerberos | mandatory | negotiate | optional | password
              | personal | preferred | publickey | required | standard | x?oauth | openid | saml | scram | wpa | hmac | sha
              | approved | declined | complete | verified | windows | facebook | microsoft | database | redacted | filtered )
           (?i: [0-9]{0,3} | less | d ) ([-_] [-\w]{1,16})? )$
        """, Options)]
    private static partial Regex Harmless();
}
