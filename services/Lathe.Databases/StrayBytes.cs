using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Lathe.Databases;

/// <summary>
/// Reads text that should be UTF-8 but that the database does not check. A cell with no UTF-8 in it is read as
/// Windows-1252. In any other, each stray byte becomes a private-use character. Either way the bytes can be recovered, so a
/// row can be found again by such a key.
/// </summary>
internal static class StrayBytes
{
    private const char FirstEscape = '\uF780';
    private const char LastEscape = '\uF7FF';
    private const int EscapeOffset = FirstEscape - 0x80;

    private static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Returns the number of characters written, which is never more than the number of bytes.</summary>
    public static int Decode(ReadOnlySpan<byte> bytes, Span<char> text)
    {
        var (rest, length) = (bytes.Length, 0);
        while (true)
        {
            var status = Utf8.ToUtf16(bytes[^rest..], text[length..], out var read, out var written, false);
            (rest, length) = (rest - read, length + written);
            if (status == OperationStatus.Done)
            {
                // Any UTF-8 beyond ASCII would have made the text shorter than its bytes.
                var hadStrays = written < length;
                return hadStrays && length == bytes.Length ? Western.GetChars(bytes, text) : length;
            }

            text[length++] = (char)(EscapeOffset + bytes[^rest--]);
        }
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = new char[bytes.Length];
        return new string(text, 0, Decode(bytes, text));
    }

    /// <summary>The bytes that are not UTF-8 and yet are read as this text, if there are any.</summary>
    public static byte[]? Encode(string text)
    {
        if (Ascii.IsValid(text))
        {
            return null;
        }

        var bytes = text.AsSpan().ContainsAnyInRange(FirstEscape, LastEscape)
            ? [.. text.EnumerateRunes().SelectMany(Unescape)]
            : Western.GetBytes(text);
        return Decode(bytes) == text ? bytes : null;
    }

    private static byte[] Unescape(Rune letter) => letter.Value is >= FirstEscape and <= LastEscape
        ? [(byte)(letter.Value - EscapeOffset)]
        : Encoding.UTF8.GetBytes(letter.ToString());
}
