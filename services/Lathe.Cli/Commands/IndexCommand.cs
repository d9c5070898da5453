using System.CommandLine;
using System.Diagnostics;
using Lathe.Cli.Output;

namespace Lathe.Cli.Commands;

internal sealed class IndexCommand : Command
{
    private readonly SourceFlags _source = new();
    private readonly Option<bool> _full = Flags.Switch("--full", "Scan every table, not only those that seem to have changed");

    public IndexCommand()
        : base("index", "Build a database's index, or bring it up to date")
    {
        _source.AddTo(this);
        Add(_full);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        foreach (var lathe in _source.OpenEach(parsed))
        {
            await using (lathe)
            {
                var clock = Stopwatch.StartNew();
                var done = await lathe.BuildAsync(parsed.GetValue(_full), cancellation);
                var work = done.TablesTotal == 0
                    ? "No table had changed."
                    : $"Scanned {Wording.Count(done.TablesTotal, "table")} in {clock.Elapsed.TotalSeconds:0.0} s.";
                Terminal.Out.Line(new Piece(done.Source.Name, Style.Heading), $": {Wording.Size(done.Source)}. {work}");
            }
        }
    }
}
