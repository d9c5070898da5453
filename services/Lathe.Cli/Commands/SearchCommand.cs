using System.CommandLine;
using System.CommandLine.Parsing;
using Lathe.Cli.Output;
using Lathe.Model;
using Lathe.V1;

namespace Lathe.Cli.Commands;

internal sealed class SearchCommand : Command
{
    private const int DefaultTop = 5;

    private readonly SourceFlags _source = new();
    private readonly RankingFlags _ranking = new();
    private readonly Option<int?> _top = Flags.Count("--top", "How many readings to show. The default is 5", 1);
    private readonly Option<int?> _rows = Flags.Count(
        "--rows", "How many rows to show of each. The default is 10, or all for --csv");
    private readonly Option<bool> _explain = Flags.Switch(
        "--explain", "Also show what each phase found, and what makes up each score");
    private readonly Option<bool> _fresh = Flags.Switch(
        "--fresh", "Have the database work out figures and orders, not the index");
    private readonly Option<bool> _json = Flags.Switch("--json", "Print lathe.v1.SearchResponse as JSON");
    private readonly Option<bool> _csv = Flags.Switch("--csv", "Print the rows of one reading as CSV");
    private readonly Option<int?> _reading = Flags.Count("--reading", "Which reading --csv prints. The default is the first", 1);

    private readonly Option<string?> _today = new("--today")
    {
        HelpName = "YYYY-MM-DD",
        Description = "The day that \"last month\" is measured from. The default is today",
    };

    private readonly Option<string?> _timeZone = new("--time-zone")
    {
        HelpName = "NAME",
        Description = "The time zone in which days begin, such as Europe/Oslo. The default is UTC",
    };

    private readonly Argument<string[]> _words = new("WORDS")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = "What to search for. Put '\"a phrase\"' in two kinds of quotes to keep its words together",
    };

    public SearchCommand()
        : base("search", "Answer keywords or a question with rows and SQL")
    {
        Add(_words);
        _source.AddTo(this);
        foreach (var flag in new Option[] { _top, _rows, _fresh, _explain, _json, _csv, _reading, _today, _timeZone })
        {
            Add(flag);
        }

        _ranking.AddTo(this);
        this.Forbid(_csv, _json);
        this.Forbid(_csv, _explain);
        Validators.Add(Check);
        SetAction(RunAsync);
    }

    private static bool LacksValue(OptionResult flag) =>
        !flag.Implicit && flag.Tokens.Count < flag.Option.Arity.MinimumNumberOfValues;

    private void Check(CommandResult given)
    {
        var words = given.GetResult(_words)?.Tokens.Select(token => token.Value).ToList() ?? [];
        if (words.Find(word => word is ['-', '-', >= 'a' and <= 'z', ..] or ['-', >= 'a' and <= 'z']) is { } flag)
        {
            given.AddError($"There is no flag {flag.Split('=')[0]}.");
        }
        else if (words.Exists(Databases.Database.IsUrl))
        {
            given.AddError("A database's URL goes after --db.");
        }
        else if (given.Children.OfType<OptionResult>().FirstOrDefault(LacksValue) is { } bare)
        {
            given.AddError($"{bare.Option.Name} needs a value.");
        }
        else if (words.TrueForAll(string.IsNullOrWhiteSpace))
        {
            given.AddError("Give some words to search for.");
        }
        else if (given.GetResult(_reading) is not null && given.GetResult(_csv) is not { Implicit: false })
        {
            given.AddError("--reading goes with --csv.");
        }
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var lathe = _source.Open(parsed);
        var request = _ranking.Request(parsed);
        request.Source = lathe.Source;
        request.Query = string.Join(' ', parsed.GetRequiredValue(_words));
        request.Explain = parsed.GetValue(_explain);
        request.Fresh = parsed.GetValue(_fresh);
        request.Today = parsed.GetValue(_today) ?? "";
        request.TimeZone = parsed.GetValue(_timeZone) ?? "";

        // An unsure first reading names its rival, even where only one reading is printed.
        var top = parsed.GetValue(_top) ?? DefaultTop;
        request.Top = parsed.GetValue(_json) ? top : Math.Max(top, 2);
        if (parsed.GetValue(_csv))
        {
            await ExportAsync(lathe, request, parsed.GetValue(_reading) ?? 1, parsed.GetValue(_rows), cancellation);
            return;
        }

        if (parsed.GetValue(_rows) is { } rows)
        {
            request.Rows = rows;
        }

        var response = await lathe.SearchAsync(request, cancellation);
        if (parsed.GetValue(_json))
        {
            Terminal.Out.Json(response);
        }
        else
        {
            new SearchPrinter(Terminal.Out).Print(response, top);
        }
    }

    private static async Task ExportAsync(
        ILathe lathe, SearchRequest request, int number, int? rows, CancellationToken cancellation)
    {
        request.Rows = 0;
        request.Top = Math.Max(number, request.Top);
        var response = await lathe.SearchAsync(request, cancellation);
        var readings = response.Interpretations;
        if (readings.Count < number)
        {
            var found = readings.Count == 0 ? "nothing matches" : $"it found only {Wording.Count(readings.Count, "reading")}";
            var causes = readings.Count == 0 ? string.Concat(response.Warnings.Select(warning => $" {warning}")) : "";
            throw new LatheException(Fault.InvalidRequest, $"There is nothing to export: {found}.{causes}");
        }

        foreach (var doubt in Doubts.Of(readings, number - 1))
        {
            Terminal.Error.Warn(doubt);
        }

        await CsvExport.WriteAsync(lathe, readings[number - 1], rows ?? int.MaxValue, Terminal.Out, Terminal.Error, cancellation);
    }
}
