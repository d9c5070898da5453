using System.Runtime.CompilerServices;

namespace Lathe.Text;

/// <summary>Most words fit in one number, which is compared and hashed far sooner than their characters are.</summary>
public static class ShortText
{
    /// <summary>A number that no other text has, or 0 unless this is one to eight characters from U+0001 to U+00FF.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pack(ReadOnlySpan<char> text)
    {
        if (text.Length > sizeof(ulong))
        {
            return 0;
        }

        var (packed, seen) = (0UL, 0);
        foreach (var character in text)
        {
            packed = (packed << 8) | character;
            seen |= character | (character - 1);
        }

        return (uint)seen <= byte.MaxValue ? packed : 0;
    }
}
