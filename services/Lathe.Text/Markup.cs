using System.Net;
using System.Text.RegularExpressions;

namespace Lathe.Text;

/// <summary>
/// Blanks out what is not content in JSON and XML, and decodes escapes. Offsets stay as they were, for highlights, and a
/// document that was cut off is no obstacle, as it would be to a parser.
/// </summary>
internal static partial class Markup
{
    /// <summary>The word joiner is part of a word but not of its term.</summary>
    public const char Joiner = '\u2060';

    /// <summary>JSON in a column of text, with its escapes decoded. Null if it is not JSON or has none.</summary>
    public static string? UnescapedJson(ReadOnlySpan<char> text) =>
        text is ['{' or '[', ..] && text.Contains('\\') && text[1..].TrimStart(" \t\r\n[{") is ['"', ..]
            ? Escapes().Replace(text.ToString(), Unescape)
            : null;

    public static string JsonValues(ReadOnlySpan<char> json) =>
        JsonParts()
            .Replace(
                json.ToString(),
                part => part.Groups["value"].Success ? Escapes().Replace(part.Value, Unescape) : Blank(part));

    public static string XmlText(ReadOnlySpan<char> xml) =>
        XmlParts()
            .Replace(xml.ToString(), part => part.Value[0] == '&' ? Pad(WebUtility.HtmlDecode(part.Value), part) : Blank(part));

    private static string Unescape(Match escape) =>
        escape.Value.StartsWith(@"\u", StringComparison.Ordinal) && escape.Length > 2
            ? Pad(Regex.Unescape(escape.Value), escape)
            : Blank(escape);

    private static string Pad(string decoded, Match written) => decoded.PadRight(written.Length, Joiner);

    private static string Blank(Match match) => new(' ', match.Length);

    [GeneratedRegex("""(?>"(?:[^"\\]|\\.)*")\s*:|(?<value>"(?:[^"\\]|\\.)*"?)|\b(?:true|false|null)\b""")]
    private static partial Regex JsonParts();

    [GeneratedRegex(@"\\u[dD][89abAB][0-9a-fA-F]{2}\\u[0-9a-fA-F]{4}|\\u[0-9a-fA-F]{4}|\\.")]
    private static partial Regex Escapes();

    [GeneratedRegex(@"<!\[CDATA\[|<[^>]*>?|&#?\w+;")]
    private static partial Regex XmlParts();
}
