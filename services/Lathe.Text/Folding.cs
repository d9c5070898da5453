using System.Text;
using AnyAscii;

namespace Lathe.Text;

/// <summary>
/// Maps each character to the form in which it is indexed: no case, no accents, no width. It keeps the script, and
/// does not use ICU, which some images lack.
/// </summary>
internal static class Folding
{
    public const char VoicedMark = '\u3099';
    public const char SemiVoicedMark = '\u309A';

    private const string Accented = "άέήίόύώϊϋΐΰςµёѐйѝїўѓќأإآؤئ";
    private const string Unaccented = "αεηιουωιυιυσμееииіугкاااوي";

    // The full-width forms of U+FF66 to U+FF9F, in order.
    private const string Katakana =
        "ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン\u3099\u309A";

    // Polytonic Greek has one base vowel to each run of eight code points from U+1F00, or to each pair from U+1F70.
    private const string GreekRuns = "ααεεηηιιοουυωω";
    private const string GreekPairs = "αεηιουω";

    /// <summary>Appends the folded form of a letter, digit or mark, which for an accent is nothing.</summary>
    public static void Append(Rune rune, List<char> term)
    {
        if (IsIgnorable(rune))
        {
            return;
        }

        if (IsLatin(rune) || Rune.IsDigit(rune))
        {
            AppendTransliterated(rune, term);
            return;
        }

        var lower = Rune.ToLowerInvariant(rune);
        if (lower.IsBmp)
        {
            AppendComposing(WithoutAccent((char)lower.Value), term);
        }
        else
        {
            term.AddRange(lower.ToString());
        }
    }

    /// <summary>Accents, vowel points, joiners and soft hyphens: part of a word, but not of its term.</summary>
    public static bool IsIgnorable(Rune rune) => rune.Value
        is 0x00AD or 0x0640 or 0x0670 or 0x200C or 0x200D or 0x2060 or 0xFEFF
        or (>= 0x0300 and <= 0x036F) or (>= 0x0591 and <= 0x05BD) or (>= 0x05C1 and <= 0x05C2)
        or (>= 0x064B and <= 0x065F) or (>= 0x1AB0 and <= 0x1AFF) or (>= 0x1DC0 and <= 0x1DFF)
        or (>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF);

    /// <summary>The ASCII twin of a punctuation mark, if it has one.</summary>
    public static char Punctuation(char mark) => mark switch
    {
        '\u2018' or '\u2019' or '\u02BB' or '\u02BC' or '\u00B4' or '`' => '\'',
        '\u201C' or '\u201D' or '\u201E' or '\u00AB' or '\u00BB' or '\u300C' or '\u300D' => '"',
        '\u2010' or '\u2011' or '\u2012' or '\u2013' or '\u2212' => '-',
        '\u266F' => '#',
        >= '\uFF01' and <= '\uFF5E' => (char)(mark - 0xFEE0),
        _ => mark,
    };

    private static bool IsLatin(Rune rune) => rune.Value
        is (<= 0x02AF and not 0x00B5) or (>= 0x1E00 and <= 0x1EFF) or (>= 0x2100 and <= 0x217F and not 0x2126)
        or (>= 0x2C60 and <= 0x2C7F) or (>= 0xA720 and <= 0xA7FF) or (>= 0xFB00 and <= 0xFB06)
        or (>= 0xFF10 and <= 0xFF5A) or (>= 0x1D400 and <= 0x1D6A5);

    private static void AppendTransliterated(Rune rune, List<char> term)
    {
        foreach (var letter in Transliteration.Transliterate(rune.ToString()))
        {
            if (char.IsAsciiLetterOrDigit(letter))
            {
                term.Add(char.ToLowerInvariant(letter));
            }
        }
    }

    private static char WithoutAccent(char letter) => letter switch
    {
        >= '\uFF66' and <= '\uFF9F' => Katakana[letter - 0xFF66],
        >= '\u1F00' and <= '\u1F6F' => GreekRuns[(letter - 0x1F00) / 8],
        >= '\u1F70' and <= '\u1F7D' => GreekPairs[(letter - 0x1F70) / 2],
        (>= '\u1F80' and <= '\u1F8F') or (>= '\u1FB0' and <= '\u1FB7') => 'α',
        (>= '\u1F90' and <= '\u1F9F') or (>= '\u1FC2' and <= '\u1FC7') => 'η',
        (>= '\u1FA0' and <= '\u1FAF') or (>= '\u1FF2' and <= '\u1FF7') => 'ω',
        >= '\u1FD0' and <= '\u1FD7' => 'ι',
        '\u1FE4' or '\u1FE5' => 'ρ',
        >= '\u1FE0' and <= '\u1FE7' => 'υ',
        _ => Accented.IndexOf(letter) is var at and >= 0 ? Unaccented[at] : letter,
    };

    // Kana and Hangul are indexed composed, since their parts are not accents: が is not か.
    private static void AppendComposing(char letter, List<char> term)
    {
        if (term.Count > 0 && Compose(term[^1], letter) is { } composed)
        {
            term[^1] = composed;
        }
        else
        {
            term.Add(letter);
        }
    }

    private static char? Compose(char first, char second) => (first, second) switch
    {
        ('う', VoicedMark) => 'ゔ',
        ('ウ', VoicedMark) => 'ヴ',
        ( >= 'か' and <= 'ホ', VoicedMark) => (char)(first + 1),
        ( >= 'は' and <= 'ホ', SemiVoicedMark) => (char)(first + 2),
        ( >= '\u1100' and <= '\u1112', >= '\u1161' and <= '\u1175') =>
            (char)(0xAC00 + ((((first - 0x1100) * 21) + second - 0x1161) * 28)),
        ( >= '\uAC00' and <= '\uD7A3', >= '\u11A8' and <= '\u11C2') when (first - 0xAC00) % 28 == 0 =>
            (char)(first + second - 0x11A7),
        _ => null,
    };
}
