using System.CommandLine;
using Lathe.Cli.Evaluation;
using Lathe.Cli.Local;
using Lathe.Cli.Output;
using Lathe.Hosting.Configuration;
using Lathe.Matcher.Cues;
using Lathe.Model;

namespace Lathe.Cli.Commands;

internal sealed class EvalCommand : Command
{
    private const int DefaultCandidates = 10;
    private const int MostCandidates = 100;

    private readonly SourceFlags _source = new();
    private readonly RankingFlags _ranking = new();
    private readonly Argument<string> _set = new("SET.jsonl")
    {
        Description = "Queries with their right joins, or questions with their right SQL, one to a line",
    };

    private readonly Option<int?> _candidates = Flags.Count(
        "--candidates", $"How many readings of a question to judge. The default is {DefaultCandidates}", 1, MostCandidates);
    private readonly Option<int?> _rows = Flags.Count("--rows", "How many rows to fetch for each reading. The default is 0");
    private readonly Option<bool> _json = Flags.Switch("--json", "Print the report as JSON, with the rank of every query");
    private readonly Option<double?> _leastP1 = Flags.Fraction("--min-p1", "Exit with 3 if P@1 is below this");
    private readonly Option<double?> _leastP5 = Flags.Fraction("--min-p5", "Exit with 3 if P@5 is below this");
    private readonly Option<double?> _leastMrr = Flags.Fraction("--min-mrr", "Exit with 3 if MRR is below this");

    public EvalCommand()
        : base("eval", "Measure the ranking on a set of queries or questions with known answers")
    {
        Add(_set);
        _source.AddTo(this);
        foreach (var flag in new Option[] { _candidates, _rows, _json, _leastP1, _leastP5, _leastMrr })
        {
            Add(flag);
        }

        _ranking.AddTo(this);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var set = new SetFile(parsed.GetRequiredValue(_set));
        var (p1, p5, mrr) = set.HoldsQuestions
            ? await JudgeRowsAsync(QuestionSet.Read(set), parsed, cancellation)
            : await JudgeJoinsAsync(QuerySet.Read(set), parsed, cancellation);

        (string Name, double Score, double? Least)[] scores =
        [
            ("P@1", p1, parsed.GetValue(_leastP1)),
            ("P@5", p5, parsed.GetValue(_leastP5)),
            ("MRR", mrr, parsed.GetValue(_leastMrr)),
        ];
        var shortfalls = scores.Where(score => score.Score < score.Least).ToList();
        foreach (var (name, score, least) in shortfalls)
        {
            Terminal.Error.Line(new Piece("error: ", Style.Error), $"{name} is {score:0.000}, below the minimum of {least}.");
        }

        return (int)(shortfalls.Count > 0 ? ExitCode.BelowMinimum : ExitCode.Success);
    }

    private async Task<(double P1, double P5, double Mrr)> JudgeJoinsAsync(
        IReadOnlyList<LabelledQuery> queries, ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(_candidates) is not null)
        {
            throw new LatheException(Fault.InvalidRequest, "--candidates is for a set of questions, and this is one of queries.");
        }

        await using var lathe = _source.Open(parsed);
        var request = _ranking.Request(parsed);
        request.Source = lathe.Source;
        request.Rows = parsed.GetValue(_rows) ?? 0;

        var report = await new QueryEvaluator(lathe, request).RunAsync(queries, cancellation);
        if (parsed.GetValue(_json))
        {
            Terminal.Out.Lines(report.ToJson());
        }
        else
        {
            new ReportPrinter(Terminal.Out).Print(report);
        }

        return (report.Networks.PrecisionAt[0], report.Networks.PrecisionAt[4], report.Networks.Mrr);
    }

    private async Task<(double P1, double P5, double Mrr)> JudgeRowsAsync(
        IReadOnlyList<Question> questions, ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue<string>("--server") is not null)
        {
            throw new LatheException(
                Fault.InvalidRequest, "Questions are judged by running SQL on their database. Give --db in place of --server.");
        }

        var request = _ranking.Request(parsed);
        request.Rows = parsed.GetValue(_rows) ?? 0;
        var evaluator = new QuestionEvaluator(
            database => Open(database, parsed), request, parsed.GetValue(_candidates) ?? DefaultCandidates);

        var report = await evaluator.RunAsync(questions, cancellation);
        if (parsed.GetValue(_json))
        {
            Terminal.Out.Lines(report.ToJson());
        }
        else
        {
            new QuestionReportPrinter(Terminal.Out).Print(report);
        }

        return (report.All.P1, report.All.P5, report.All.Mrr);
    }

    /// <summary>Opens a database that the set names. Where it names none, the flags mean what they do in a search.</summary>
    private (ILathe Lathe, string Target) Open(string database, ParseResult parsed)
    {
        var (target, source, cache) = (parsed.GetValue<string>("--db"), parsed.GetValue<string>("--source"), CacheFolder.Default);
        if (target is not null || (database.Length > 0 && source is null))
        {
            target = QuestionSet.TargetOf(parsed.GetRequiredValue(_set), database, target, cache.Open("").Path);
        }

        var options = LocalSources.Apply(LatheOptions.Load(parsed.GetValue<string>("--config")), target, source, cache);
        source = LocalSources.Choose(options, source);
        return (new LocalLathe(options, source, cache, Terminal.Error), options.Sources[source].Database);
    }
}
