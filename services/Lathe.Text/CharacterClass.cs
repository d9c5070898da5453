using System.Globalization;
using System.Text;

namespace Lathe.Text;

internal enum CharacterClass
{
    Separator,

    /// <summary>A letter or digit of a script that puts spaces between words.</summary>
    Letter,

    /// <summary>A character of Chinese, Japanese, Korean or Thai, each of which is a token.</summary>
    Unspaced,

    /// <summary>Belongs to the character before it.</summary>
    Mark,
}

internal static class CharacterClasses
{
    public static CharacterClass Of(Rune rune)
    {
        if (Folding.IsIgnorable(rune) || rune.Value is 0xFF9E or 0xFF9F or (>= 0x1160 and <= 0x11FF))
        {
            return CharacterClass.Mark;
        }

        return Rune.GetUnicodeCategory(rune) switch
        {
            UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark => CharacterClass.Mark,
            UnicodeCategory.DecimalDigitNumber => CharacterClass.Letter,
            _ when rune.Value is 0x02BB or 0x02BC => CharacterClass.Separator,
            <= UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber =>
                IsUnspaced(rune) ? CharacterClass.Unspaced : CharacterClass.Letter,
            _ => CharacterClass.Separator,
        };
    }

    private static bool IsUnspaced(Rune rune) => rune.Value
        is (>= 0x0E00 and <= 0x0EFF) or (>= 0x1100 and <= 0x115F) or (>= 0x3005 and <= 0x9FFF)
        or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) or (>= 0xFF66 and <= 0xFF9D)
        or (>= 0x20000 and <= 0x3FFFF);
}
