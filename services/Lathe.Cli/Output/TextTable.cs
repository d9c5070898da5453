namespace Lathe.Cli.Output;

/// <param name="IsNumeric">Aligned to the right, and never cut.</param>
/// <param name="IsOptional">Left out where there is no room.</param>
internal sealed record TextColumn(string Heading, bool IsNumeric = false, bool IsOptional = false)
{
    public static implicit operator TextColumn(string heading) => new(heading);
}

/// <summary>Aligned columns that fit the terminal: long text is cut first, then optional columns go from the right.</summary>
internal sealed class TextTable(IReadOnlyList<TextColumn> columns, IReadOnlyList<IReadOnlyList<CellText>> rows)
{
    private const string Gap = "  ";

    /// <summary>Text is not cut below this to make room for an optional column.</summary>
    private const int ComfortableWidth = 28;
    private const int LeastWidth = 8;

    /// <summary>Returns the headings of the columns that were left out.</summary>
    public IReadOnlyList<string> Print(Terminal terminal, string indent)
    {
        var room = terminal.Width - indent.Length - 1;
        var widths = columns
            .Select((column, at) => rows.Select(row => row[at].Width).Append(DisplayText.WidthOf(column.Heading)).Max())
            .Select(width => Math.Min(width, room))
            .ToArray();
        var shown = Choose(widths, room);
        Narrow(widths, shown, room);

        IReadOnlyList<CellText> headings = [.. columns.Select(column => new CellText(column.Heading, Style.Heading))];
        IReadOnlyList<CellText> rules =
            [.. widths.Select((width, at) => new CellText(new string('─', columns[at].Heading == "" ? 0 : width), Style.Faint))];
        foreach (var row in rows.Prepend(rules).Prepend(headings))
        {
            var pieces = shown.SelectMany(at => Align(row[at], at, widths[at]).Prepend(at == shown[0] ? indent : Gap)).ToList();
            terminal.Line(pieces.Take(pieces.FindLastIndex(piece => !string.IsNullOrWhiteSpace(piece.Text)) + 1));
        }

        return [.. columns.Where((_, at) => !shown.Contains(at)).Select(column => column.Heading)];
    }

    private List<int> Choose(int[] widths, int room)
    {
        // The columns that must show also get the room that they want, within reason.
        int Wanted(int at) => columns[at].IsNumeric
            ? widths[at]
            : Math.Min(widths[at], columns[at].IsOptional ? ComfortableWidth : 2 * ComfortableWidth);

        var shown = Enumerable.Range(0, columns.Count).ToList();
        while (shown.Sum(at => Wanted(at) + Gap.Length) - Gap.Length > room
            && shown.FindLastIndex(at => columns[at].IsOptional) is > 0 and var last)
        {
            shown.RemoveAt(last);
        }

        return shown;
    }

    private void Narrow(int[] widths, List<int> shown, int room)
    {
        var excess = shown.Sum(at => widths[at] + Gap.Length) - Gap.Length - room;
        for (; excess > 0; excess--)
        {
            var cuttable = shown.Where(at => !columns[at].IsNumeric && widths[at] > LeastWidth).ToList();
            if (cuttable.Count == 0)
            {
                return;
            }

            widths[cuttable.MaxBy(at => columns[at].IsOptional ? 2 * widths[at] : widths[at])]--;
        }
    }

    private List<Piece> Align(CellText cell, int column, int width)
    {
        var pieces = cell.Fit(width);
        var padding = new string(' ', Math.Max(0, width - pieces.Sum(piece => DisplayText.WidthOf(piece.Text))));
        return columns[column].IsNumeric ? [padding, .. pieces] : [.. pieces, padding];
    }
}
