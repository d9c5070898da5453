using System.Net;
using System.Text.RegularExpressions;

namespace Lathe.Text;

/// <summary>Reads the HTML in a column of text. As in <see cref="Markup"/>, offsets stay as they were.</summary>
internal static partial class Html
{
    /// <summary>These may stand in the middle of a word.</summary>
    private const string InlineTags = "a|abbr|b|big|code|del|em|font|i|ins|mark|s|small|span|strike|strong|sub|sup|tt|u|wbr";

    /// <summary>Only known names make a tag, so that <c>List&lt;String&gt;</c> keeps its words.</summary>
    private const string OtherTags = "article|aside|blockquote|body|br|button|caption|center|cite|col|colgroup"
        + "|dd|details|div|dl|dt|figcaption|figure|footer|form|h[1-6]|head|header|hr|html|iframe|img|input|label|li|link"
        + "|main|meta|nav|o:p|ol|p|pre|section|summary|table|tbody|td|tfoot|th|thead|title|tr|ul|video|!doctype";

    private const string Attributes = @"(\s[^<>]{0,4000})?/?>";

    /// <summary>What a reader of the page would see, or null if the text has no tag or entity.</summary>
    public static string? TextOf(ReadOnlySpan<char> text)
    {
        if (!text.ContainsAny('<', '&') || !Parts().IsMatch(text))
        {
            return null;
        }

        var html = text.ToString();
        return Parts().Replace(html, part => part.Value[0] == '&' ? Decode(part) : new string(Filler(html, part), part.Length));
    }

    // An apostrophe must touch the "s" that follows it, so the padding goes first.
    private static string Decode(Match entity) => WebUtility.HtmlDecode(entity.Value).PadLeft(entity.Length, Markup.Joiner);

    // <b>W</b>ord is one word. <span>One</span><span>Two</span> is two, which a style sheet keeps apart.
    private static char Filler(string html, Match tags) =>
        tags.Groups["inline"].Success && tags.Index > 0 && char.IsLetter(html[tags.Index - 1])
        && html.AsSpan(tags.Index + tags.Length) is [var next, ..] && char.IsLetter(next)
        && tags.Groups["inline"].Captures.Select(tag => tag.ValueSpan[1] == '/').Distinct().Count() == 1
            ? Markup.Joiner
            : ' ';

    [GeneratedRegex(
        $$"""
        (?<inline> </?({{InlineTags}}){{Attributes}} )+ | </?({{OtherTags}}){{Attributes}}
        | <(script|style)[\s>] .*? (</(script|style)>|\z) | <!-- .*? (-->|\z)
        | &([a-z][a-z0-9]{1,8}|\#[0-9]{1,7}|\#x[0-9a-f]{1,6});
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.Singleline
        | RegexOptions.CultureInvariant)]
    private static partial Regex Parts();
}
