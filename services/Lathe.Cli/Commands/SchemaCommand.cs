using System.CommandLine;
using Lathe.Cli.Output;

namespace Lathe.Cli.Commands;

internal sealed class SchemaCommand : Command
{
    private readonly SourceFlags _source = new();
    private readonly Option<bool> _json = Flags.Switch("--json", "Print lathe.v1.DescribeSourceResponse as JSON");

    public SchemaCommand()
        : base("schema", "Show what was indexed, what was skipped and why, and the joins found")
    {
        _source.AddTo(this);
        Add(_json);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var lathe = _source.Open(parsed);
        var description = await lathe.DescribeAsync(cancellation);
        if (parsed.GetValue(_json))
        {
            Terminal.Out.Json(description);
        }
        else
        {
            new SchemaPrinter(Terminal.Out, description).Print();
        }
    }
}
