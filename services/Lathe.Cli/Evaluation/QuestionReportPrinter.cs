using Lathe.Cli.Output;

namespace Lathe.Cli.Evaluation;

/// <summary>Prints the misses, then the figures, so that the figures are what stays on the screen.</summary>
internal sealed class QuestionReportPrinter(Terminal terminal)
{
    public void Print(QuestionReport report)
    {
        foreach (var miss in report.Questions.Where(question => question.Rank != 1))
        {
            Print(miss, report.Candidates);
        }

        var right = report.Questions.Count(question => question.Rank == 1);
        terminal.Line(new Piece($"{right:n0} of {Wording.Count(report.All.Count, "question")} right first", Style.Heading));
        terminal.Line();
        string[] figures = ["questions", "P@1", "P@5", $"among {report.Candidates}", "wrong, no warning", "median ms"];
        new TextTable(
            ["kind", .. figures.Select(heading => new TextColumn(heading, IsNumeric: true))],
            [.. report.Kinds.Select(kind => Row(kind.Key, kind.Value)), Row("all", report.All)]).Print(terminal, "");
    }

    private static CellText[] Row(string kind, QuestionScores scores) =>
    [
        kind,
        $"{scores.Count:n0}",
        $"{scores.P1:0.00}",
        $"{scores.P5:0.00}",
        $"{scores.AmongCandidates:0.00}",
        $"{scores.WrongWithNoWarning:0.00}",
        $"{scores.MedianMs:n1}",
    ];

    private void Print(QuestionResult miss, int candidates)
    {
        terminal.Line(
            new Piece($"{miss.Id}  {miss.Question}", Style.Heading),
            new Piece(miss.Rank is null ? $"  not in the first {candidates}" : $"  rank {miss.Rank}", Style.Warning),
            new Piece(miss.WrongWithNoWarning ? "; no warning" : "", Style.Faint));
        terminal.Line(
            new Piece("  right  ", Style.Faint),
            miss.Expected.ReplaceLineEndings(" "),
            new Piece(miss.WantsNoRows ? "  (gives no rows)" : "", Style.Warning));
        terminal.Line(new Piece("  first  ", Style.Faint), miss.Error ?? miss.Sentence ?? "nothing found");
        terminal.Line();
    }
}
