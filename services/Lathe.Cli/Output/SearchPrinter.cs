using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>Prints each reading as a sentence, a join, rows and SQL.</summary>
internal sealed class SearchPrinter(Terminal terminal)
{
    public const string Indent = "   ";

    public void Print(SearchResponse response)
    {
        if (response.Interpretations.Count == 0)
        {
            terminal.Line(new Piece("Nothing found.", Style.Heading), WhyNothing(response));
        }

        foreach (var unknown in response.UnknownWords)
        {
            var offer = unknown.Suggestions.Count > 0 ? $" Did you mean {Wording.Quoted(unknown.Suggestions, " or ")}?" : "";
            var verdict = unknown.SearchedLength > 0
                ? $"was not found, but Lathe read only the first {unknown.SearchedLength:n0} characters of some cells"
                : $"does not occur in {response.Source}";
            terminal.Line(new Piece($"\"{unknown.Word}\" {verdict}.{offer}", Style.Warning));
        }

        foreach (var (at, reading) in response.Interpretations.Index())
        {
            if (at > 0 || response.UnknownWords.Count > 0)
            {
                terminal.Line();
            }

            Print(at + 1, reading);
        }

        if (response.Explanation is not null)
        {
            new ExplanationPrinter(terminal).Print(response.Explanation, response.Statistics);
        }

        if (response.Truncated)
        {
            terminal.Line();
            terminal.Line(new Piece("The search ran out of budget. These are the best readings that it found.", Style.Warning));
        }
    }

    private static string WhyNothing(SearchResponse response) =>
        response.UnknownWords.Count == 0 && response.Statistics?.KeywordMatches > 0
            ? " The words occur, but no joined rows hold them all. Try fewer words."
            : "";

    private void Print(int number, Interpretation reading)
    {
        var room = terminal.Width - Indent.Length - 1;
        foreach (var (at, line) in DisplayText.Wrap($"{number}. {reading.Description}".Split(' '), room).Index())
        {
            terminal.Line(at == 0 ? "" : Indent, new Piece(line, Style.Heading));
        }

        foreach (var line in DisplayText.Wrap(NetworkText.Steps(reading.Network), room))
        {
            terminal.Line(Indent, new Piece(line, Style.Faint));
        }

        foreach (var correction in reading.Corrections)
        {
            Note($"Read \"{correction.Typed}\" as \"{correction.Corrected}\".");
        }

        if (reading.IgnoredWords.Count > 0)
        {
            Note($"Ignored {Wording.Quoted(reading.IgnoredWords)}.");
        }

        terminal.Line();
        PrintRows(reading);
        terminal.Line();
        terminal.Lines(reading.Sql, Indent, Style.Code);
        if (reading.SqlIsApproximate)
        {
            terminal.Line(Indent, new Piece("-- Approximate: SQL cannot state this word matching exactly.", Style.Faint));
        }

        if (reading.Signals.Count > 0)
        {
            new ExplanationPrinter(terminal).PrintScore(reading);
        }
    }

    private void PrintRows(Interpretation reading)
    {
        IReadOnlyList<string> leftOut = [];
        if (reading.Rows.Count > 0)
        {
            leftOut = new TextTable(
                [.. reading.Columns.Select(column => new TextColumn(column.Label, column.Numeric, IsOptional: !column.Matched))],
                [.. reading.Rows.Select(row => row.Cells.Select(CellText.Of).ToList())]).Print(terminal, Indent);
        }

        var total = (reading.RowCountIsLowerBound ? "at least " : "") + Wording.Count(reading.RowCount, "row");
        var shown = reading.Rows.Count > 0 && (reading.Rows.Count < reading.RowCount || reading.RowCountIsLowerBound)
            ? $"{reading.Rows.Count} of {total}"
            : total;
        var columns = leftOut.Count > 0 ? $"; no room for {string.Join(", ", leftOut)}" : "";
        terminal.Line(Indent, new Piece(DisplayText.Cut($"{shown}{columns}", terminal.Width - Indent.Length - 1), Style.Faint));

        if (reading.DroppedRows > 0)
        {
            Note($"Left out {Wording.Count(reading.DroppedRows, "row")} that changed after indexing.");
        }

        if (reading.RowsUnavailable is { } unavailable)
        {
            Note($"The rows are unavailable. {unavailable.Message}");
        }
    }

    private void Note(string text) => terminal.Line(Indent, new Piece(text, Style.Warning));
}
