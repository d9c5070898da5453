using System.Text.RegularExpressions;
using Lathe.Model;
using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>Writes a reading's rows as RFC 4180 CSV that a spreadsheet reads as data, never as formulas.</summary>
internal static partial class CsvExport
{
    public static async Task WriteAsync(
        ILathe lathe, Interpretation reading, int mostRows, Terminal output, Terminal notices, CancellationToken cancellation)
    {
        // Without a byte-order mark, Excel takes UTF-8 for a legacy code page.
        var header = (output.IsInteractive ? "" : "\uFEFF") + Record(reading.Columns.Select(column => column.Label));
        var page = new GetRowsResponse { NextPageToken = reading.FirstPageToken };
        var (written, dropped, cut) = (0, 0, 0);
        while (page.NextPageToken.Length > 0 && written < mostRows)
        {
            var rows = Math.Min(Limits.RowsPerPage, mostRows - written);
            page = await lathe.GetRowsAsync(
                new() { Source = lathe.Source, PageToken = page.NextPageToken, Rows = rows }, cancellation);

            // The header waits for the first page, so that a failed export does not look like an empty one.
            output.Write(header + string.Concat(page.Rows.Select(row => Record(row.Cells.Select(TextOf)))));
            header = "";
            written += page.Rows.Count;
            dropped += page.DroppedRows;
            cut += page.Rows.Sum(row => row.Cells.Count(cell => cell.Truncated));
        }

        output.Write(header);
        if (page.Truncated)
        {
            notices.Warn($"The export stops at {Wording.Count(written, "row")}. The reading's SQL returns them all.");
        }

        if (dropped > 0)
        {
            notices.Warn($"Left out {Wording.Count(dropped, "row")} that changed after indexing.");
        }

        if (cut > 0)
        {
            notices.Warn($"Cut {Wording.Count(cut, "cell")} off at {Limits.CellLength:n0} characters.");
        }
    }

    public static string Record(IEnumerable<string?> fields) => string.Join(',', fields.Select(Field)) + "\r\n";

    private static string? TextOf(Cell cell) => cell.HasText ? cell.Text : null;

    /// <summary>NULL is an empty field, and an empty string is two quotes.</summary>
    private static string Field(string? text)
    {
        if (text is null || Number().IsMatch(text))
        {
            return text ?? "";
        }

        var lines = text.ReplaceLineEndings("\n");
        var harmless = string.Concat(lines.Select(c => DisplayText.ActsOnTerminal(c) && c is not ('\n' or '\t') ? '\uFFFD' : c));
        text = FormulaStart().Replace(harmless, "'");
        var needsQuotes = text.Length == 0 || text.AsSpan().ContainsAny("\",;\t\n") || text != text.Trim();
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    [GeneratedRegex(@"\A-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Number();

    [GeneratedRegex(@"\A(?=\s*[-=+@＝＋－＠]|[\t\n])")]
    private static partial Regex FormulaStart();
}
