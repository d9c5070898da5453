using System.CommandLine;
using Lathe.Cli.Evaluation;
using Lathe.Cli.Output;

namespace Lathe.Cli.Commands;

internal sealed class EvalCommand : Command
{
    private readonly SourceFlags _source = new();
    private readonly RankingFlags _ranking = new();
    private readonly Argument<string> _set = new("SET.jsonl") { Description = "Queries with their right answers, one to a line" };
    private readonly Option<int?> _rows = Flags.Count("--rows", "How many rows to fetch for each reading. The default is 0");
    private readonly Option<bool> _json = Flags.Switch("--json", "Print the report as JSON, with the rank of every query");
    private readonly Option<double?> _leastP1 = Flags.Fraction("--min-p1", "Exit with 3 if the networks' P@1 is below this");
    private readonly Option<double?> _leastP5 = Flags.Fraction("--min-p5", "Exit with 3 if the networks' P@5 is below this");
    private readonly Option<double?> _leastMrr = Flags.Fraction("--min-mrr", "Exit with 3 if the networks' MRR is below this");

    public EvalCommand()
        : base("eval", "Measure the ranking on a set of queries with known answers")
    {
        Add(_set);
        _source.AddTo(this);
        foreach (var flag in new Option[] { _rows, _json, _leastP1, _leastP5, _leastMrr })
        {
            Add(flag);
        }

        _ranking.AddTo(this);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var queries = QuerySet.Read(parsed.GetRequiredValue(_set));
        await using var lathe = _source.Open(parsed);
        var request = _ranking.Request(parsed);
        request.Source = lathe.Source;
        request.Rows = parsed.GetValue(_rows) ?? 0;

        var report = await new Evaluator(lathe, request).RunAsync(queries, cancellation);
        if (parsed.GetValue(_json))
        {
            Terminal.Out.Lines(report.ToJson());
        }
        else
        {
            new ReportPrinter(Terminal.Out).Print(report);
        }

        (string Name, double Score, double? Least)[] scores =
        [
            ("P@1", report.Networks.PrecisionAt[0], parsed.GetValue(_leastP1)),
            ("P@5", report.Networks.PrecisionAt[4], parsed.GetValue(_leastP5)),
            ("MRR", report.Networks.Mrr, parsed.GetValue(_leastMrr)),
        ];
        var shortfalls = scores.Where(score => score.Score < score.Least).ToList();
        foreach (var (name, score, least) in shortfalls)
        {
            Terminal.Error.Line(new Piece("error: ", Style.Error), $"{name} is {score:0.000}, below the minimum of {least}.");
        }

        return (int)(shortfalls.Count > 0 ? ExitCode.BelowMinimum : ExitCode.Success);
    }
}
