using System.Text.Json;
using Lathe.Cli.Output;

namespace Lathe.Cli.Evaluation;

/// <summary>Prints the misses, then the figures, so that the figures are what stays on the screen.</summary>
internal sealed class ReportPrinter(Terminal terminal)
{
    public void Print(Report report)
    {
        foreach (var miss in report.Queries.Where(query => query.Rank != 1))
        {
            Print(miss);
        }

        var right = report.Queries.Count(query => query.Rank == 1);
        var all = Wording.Count(report.Queries.Count, "query", "queries");
        terminal.Line(new Piece($"{report.Source}, ranked by {report.Ranking}: {right} of {all} right first", Style.Heading));
        terminal.Line();
        new TextTable(
            ["", .. Enumerable.Range(1, Scores.Depth).Select(k => Number($"P@{k}")), Number("MRR")],
            [Row("networks", report.Networks), Row("query matches", report.QueryMatches)]).Print(terminal, "");
        Print("for each query", report.Counts);
        Print("milliseconds", report.Milliseconds);
    }

    private static TextColumn Number(string heading) => new(heading, IsNumeric: true);

    private static CellText[] Row(string name, Scores scores) =>
        [name, .. scores.PrecisionAt.Append(scores.Mrr).Select(score => new CellText($"{score:0.00}"))];

    private static string Place(int? rank) => rank is null ? $"not in the first {Scores.Depth}" : $"rank {rank}";

    private void Print(QueryResult miss)
    {
        terminal.Line(
            new Piece($"{miss.Id}  {miss.Query}", Style.Heading),
            new Piece($"  {Place(miss.Rank)}", Style.Warning),
            new Piece($"; query match {Place(miss.QueryMatchRank)}", Style.Faint));
        terminal.Line(new Piece("  right  ", Style.Faint), miss.Expected);
        terminal.Line(new Piece("  first  ", Style.Faint), miss.Error ?? miss.First ?? "nothing found");
        terminal.Line();
    }

    private void Print(string heading, IReadOnlyDictionary<string, Spread> measures)
    {
        terminal.Line();
        var rows = measures.Select(measure => new CellText[]
        {
            JsonNamingPolicy.KebabCaseLower.ConvertName(measure.Key).Replace('-', ' '),
            $"{measure.Value.Mean:n1}",
            $"{measure.Value.Median:n1}",
            $"{measure.Value.Max:n1}",
        });
        new TextTable([heading, Number("mean"), Number("median"), Number("max")], [.. rows]).Print(terminal, "");
    }
}
