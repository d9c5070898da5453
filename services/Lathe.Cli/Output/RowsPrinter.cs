using System.Globalization;
using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>Prints a reading's answer: "None.", one figure, or a table, with bars beside the figures of groups.</summary>
internal sealed class RowsPrinter(Terminal terminal)
{
    private const string Indent = SearchPrinter.Indent;
    private const int BarWidth = 20;
    private const string Eighths = "▏▎▍▌▋▊▉";

    /// <param name="number">The reading's number, from 1.</param>
    public void Print(Interpretation reading, int number)
    {
        if (reading is { Rows.Count: 0, RowCount: 0, RowCountIsLowerBound: false })
        {
            terminal.Line(Indent, new Piece("None.", Style.Heading));
        }
        else if (reading is { Columns: [{ Figure: true } column], Rows: [{ Cells: [var cell] }], RowCount: 1 })
        {
            var figure = cell.HasText ? FigureText.Of(cell.Text, reading.Plan?.Answer.Shown[0].Value) : "None.";
            terminal.Line(Indent, new Piece(figure, Style.Match), "  ", new Piece(column.Label.Replace('_', ' '), Style.Faint));
        }
        else
        {
            PrintTable(reading);
        }

        if (reading.AsOf?.ToDateTime() is { } built)
        {
            var origin = $"From the index of {built:yyyy-MM-dd HH:mm} UTC. --fresh asks the database.";
            terminal.Line(Indent, new Piece(origin, Style.Faint));
        }

        if (reading.DroppedRows > 0)
        {
            Note($"Left out {Wording.Count(reading.DroppedRows, "row")} that changed after indexing.");
        }

        if (reading.RowsUnavailable is { } unavailable)
        {
            Note(unavailable.Reason == ErrorReason.NotRun
                ? $"Not run, to spare the database. Add --csv --reading {number} for its rows."
                : $"The rows are unavailable. {unavailable.Message}");
        }
    }

    /// <summary>A bar for each row, or none unless the rows are groups with a figure that is never negative.</summary>
    private static List<string> Bars(Interpretation reading, int figure)
    {
        if (figure < 0 || reading.Rows.Count < 2 || reading.Plan?.Answer.Groups.Count is null or 0)
        {
            return [];
        }

        var sizes = reading.Rows
            .Select(row => double.TryParse(row.Cells[figure].Text, CultureInfo.InvariantCulture, out var size) ? size : 0)
            .ToList();
        var longest = sizes.Max();
        return longest > 0 && sizes.TrueForAll(size => size >= 0 && double.IsFinite(size))
            ? sizes.ConvertAll(size => Bar((int)Math.Ceiling(size / longest * BarWidth * 8)))
            : [];
    }

    private static string Bar(int eighths) => new string('█', eighths / 8) + (eighths % 8 > 0 ? Eighths[(eighths % 8) - 1] : "");

    private void PrintTable(Interpretation reading)
    {
        var leftOut = reading.Rows.Count > 0 ? TableOf(reading).Print(terminal, Indent).Where(name => name != "").ToList() : [];
        if (reading.RowCount == 0 && reading.Rows.Count == 0)
        {
            // Only the database could count these rows, and it was not asked.
            return;
        }

        var total = (reading.RowCountIsLowerBound ? "at least " : "") + Wording.Count(reading.RowCount, "row");
        var shown = reading.Rows.Count > 0 && (reading.Rows.Count < reading.RowCount || reading.RowCountIsLowerBound)
            ? $"{reading.Rows.Count} of {total}"
            : total;
        var columns = leftOut.Count > 0 ? $"; no room for {string.Join(", ", leftOut)}" : "";
        terminal.Line(Indent, new Piece(DisplayText.Cut($"{shown}{columns}", terminal.Width - Indent.Length - 1), Style.Faint));
    }

    private static TextTable TableOf(Interpretation reading)
    {
        CellText Text(Cell cell, int at) => reading.Columns[at].Figure && cell.HasText
            ? FigureText.Of(cell.Text, reading.Plan?.Answer.Shown[at].Value)
            : CellText.Of(cell);

        var columns = reading.Columns
            .Select(column => new TextColumn(column.Label, column.Numeric, IsOptional: !column.Matched && !column.Figure))
            .ToList();
        var rows = reading.Rows.Select(row => row.Cells.Select(Text).ToList()).ToList();
        var figure = reading.Columns.ToList().FindIndex(column => column is { Figure: true, Numeric: true });
        if (Bars(reading, figure) is [_, ..] bars)
        {
            columns.Insert(figure + 1, new TextColumn("", IsOptional: true));
            foreach (var (row, bar) in rows.Zip(bars))
            {
                row.Insert(figure + 1, new CellText(bar, Style.Code));
            }
        }

        return new TextTable(columns, rows);
    }

    private void Note(string text) => terminal.Line(Indent, new Piece(text, Style.Warning));
}
