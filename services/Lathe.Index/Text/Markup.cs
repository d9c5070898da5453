using System.Text.RegularExpressions;

namespace Lathe.Index.Text;

/// <summary>
/// Blanks out what is not content in JSON and XML. Offsets stay as they were, for highlights, and a document that was
/// cut off is no obstacle, as it would be to a parser.
/// </summary>
internal static partial class Markup
{
    public static string JsonValues(ReadOnlySpan<char> json) =>
        JsonParts()
            .Replace(json.ToString(), part => part.Groups["value"].Success ? Escapes().Replace(part.Value, Blank) : Blank(part));

    public static string XmlText(ReadOnlySpan<char> xml) => XmlParts().Replace(xml.ToString(), Blank);

    private static string Blank(Match match) => new(' ', match.Length);

    [GeneratedRegex("""(?>"(?:[^"\\]|\\.)*")\s*:|(?<value>"(?:[^"\\]|\\.)*"?)|\b(?:true|false|null)\b""")]
    private static partial Regex JsonParts();

    [GeneratedRegex(@"\\(?:u[0-9a-fA-F]{4}|.)")]
    private static partial Regex Escapes();

    [GeneratedRegex(@"<!\[CDATA\[|<[^>]*>?|&#?\w+;")]
    private static partial Regex XmlParts();
}
