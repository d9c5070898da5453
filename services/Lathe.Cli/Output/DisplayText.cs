using System.Globalization;
using System.Text;
using Wcwidth;

namespace Lathe.Cli.Output;

/// <summary>Text as a terminal shows it: harmless, and measured in columns.</summary>
internal static class DisplayText
{
    public const string Ellipsis = "…";

    /// <summary>Replaces one character with one, so that positions in the text still hold.</summary>
    public static string Clean(string text) =>
        text.Any(ActsOnTerminal)
            ? string.Concat(text.Select(c => !ActsOnTerminal(c) ? c : char.IsWhiteSpace(c) ? ' ' : '\uFFFD'))
            : text;

    /// <summary>Control characters, line separators, and the marks that reorder the text after them.</summary>
    public static bool ActsOnTerminal(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    public static int WidthOf(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.Length;
        }

        var width = 0;
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            width += TakeGrapheme(ref rest);
        }

        return width;
    }

    /// <summary>How many UTF-16 units of the text fit in a width, without splitting what reads as one character.</summary>
    public static int LengthWithin(string text, int width)
    {
        var length = 0;
        for (var rest = text.AsSpan(); !rest.IsEmpty && (width -= TakeGrapheme(ref rest)) >= 0;)
        {
            length = text.Length - rest.Length;
        }

        return length;
    }

    public static string Cut(string text, int width) =>
        LengthWithin(text, width) == text.Length ? text : text[..LengthWithin(text, width - 1)] + Ellipsis;

    /// <summary>Fills lines with the parts, a space between them. A part that is too wide has a line to itself.</summary>
    public static List<string> Wrap(IEnumerable<string> parts, int width)
    {
        var lines = new List<string>();
        foreach (var part in parts)
        {
            if (lines.Count > 0 && WidthOf($"{lines[^1]} {part}") <= width)
            {
                lines[^1] += $" {part}";
            }
            else
            {
                lines.Add(part);
            }
        }

        return lines;
    }

    private static int TakeGrapheme(ref ReadOnlySpan<char> text)
    {
        var grapheme = text[..StringInfo.GetNextTextElementLength(text)];
        text = text[grapheme.Length..];
        if (grapheme is [< '\u0300'])
        {
            return 1;
        }

        var width = grapheme.Contains('\uFE0F') ? 2 : 0;
        foreach (var rune in grapheme.EnumerateRunes())
        {
            width += Math.Max(0, UnicodeCalculator.GetWidth(rune.Value));
        }

        // Emoji that are joined into one picture take the room of one.
        return Math.Min(width, 2);
    }
}
