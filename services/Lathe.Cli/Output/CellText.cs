using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>What a cell of a <see cref="TextTable"/> holds, with the stretches that are marked in it.</summary>
internal sealed class CellText(string text, Style style = Style.Plain, IReadOnlyList<Highlight>? marks = null)
{
    private readonly string _text = DisplayText.Clean(text).TrimEnd();

    public int Width => DisplayText.WidthOf(_text);

    public static implicit operator CellText(string text) => new(text);

    public static CellText Of(Cell cell) => cell.HasText
        ? new CellText(cell.Text, marks: cell.Highlights)
        : new CellText("NULL", Style.Faint);

    /// <summary>The text within a width. A long one is cut so that its first match still shows.</summary>
    public List<Piece> Fit(int width)
    {
        var start = StartFor(width);
        var pieces = start > 0 ? [new Piece(DisplayText.Ellipsis, Style.Faint)] : new List<Piece>();
        var room = width - pieces.Count;
        var isCut = start + DisplayText.LengthWithin(_text[start..], room) < _text.Length;
        var end = isCut ? start + DisplayText.LengthWithin(_text[start..], room - 1) : _text.Length;
        foreach (var mark in marks ?? [])
        {
            var from = Math.Clamp(mark.Start, start, end);
            var to = Math.Clamp(mark.Start + mark.Length, from, end);
            if (to > from)
            {
                pieces.AddRange([new Piece(_text[start..from], style), new Piece(_text[from..to], Style.Match)]);
                start = to;
            }
        }

        pieces.Add(new Piece(_text[start..end], style));
        return isCut ? [.. pieces, new Piece(DisplayText.Ellipsis, Style.Faint)] : pieces;
    }

    private int StartFor(int width)
    {
        if (marks is not [var first, ..] || first.Start < 0 || first.Start >= _text.Length || Width <= width
            || first.Start + first.Length <= DisplayText.LengthWithin(_text, width - 1))
        {
            return 0;
        }

        // A word or two before the match help to read it.
        var lead = Math.Max(0, first.Start - (width / 4));
        var space = _text.IndexOf(' ', lead, first.Start - lead);
        return space < 0 ? first.Start : space + 1;
    }
}
