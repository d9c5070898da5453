using System.Text;
using Lathe.Model;

namespace Lathe.Hosting.Configuration;

/// <summary>Reads a text file that a person wrote, whichever editor or system saved it.</summary>
public static class UserFile
{
    /// <summary>The file's text, with <c>\n</c> line ends and no byte-order mark.</summary>
    /// <param name="fault">What a missing or undecodable file amounts to.</param>
    public static string ReadText(string path, Fault fault = Fault.InvalidConfiguration)
    {
        var bytes = ReadBytes(path, fault);
        var encoding = EncodingOf(bytes);
        try
        {
            return WithPlainLineEnds(encoding.GetString(bytes).TrimStart('\uFEFF'));
        }
        catch (DecoderFallbackException error)
        {
            // A legacy code page cannot be told from its bytes, and a wrong guess would change names and passwords.
            var before = Encoding.GetEncoding(encoding.CodePage).GetString(bytes, 0, Math.Clamp(error.Index, 0, bytes.Length));
            var line = WithPlainLineEnds(before).Count('\n') + 1;
            throw new LatheException(
                fault, $"{path}, line {line}: the text is not {encoding.WebName.ToUpperInvariant()}. Save the file as UTF-8.");
        }
    }

    /// <summary>The lines that are not blank, trimmed, each with its number in the file.</summary>
    public static IReadOnlyList<(int Number, string Text)> ReadLines(string path, Fault fault = Fault.InvalidRequest) =>
    [
        .. ReadText(path, fault).Split('\n')
            // Files that were joined end to end have a byte-order mark at the start of each.
            .Select((line, index) => (Number: index + 1, Text: line.TrimStart('\uFEFF').Trim()))
            .Where(line => line.Text.Length > 0),
    ];

    private static byte[] ReadBytes(string path, Fault fault)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                UnauthorizedAccessException => Directory.Exists(path) ? "it is a folder" : "permission denied",
                _ => error.Message.TrimEnd('.'),
            };
            throw new LatheException(fault, $"Cannot read {path}: {cause}.", error);
        }
    }

    // Without a mark, the zero bytes of the first character, which is ASCII in every format read here, give UTF-16 away.
    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false, throwOnInvalidCharacters: true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, false, throwOnInvalidBytes: true),
        [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, false, throwOnInvalidBytes: true),
        _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true),
    };

    // Not ReplaceLineEndings, which would also break lines at U+2028 and U+0085 inside a string.
    private static string WithPlainLineEnds(string text) => text.Replace("\r\n", "\n").Replace('\r', '\n');
}
