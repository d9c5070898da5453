using System.Diagnostics;
using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>Shows a build going on: one changing line on a terminal, and a line now and then in a log.</summary>
internal sealed class BuildProgress(Terminal terminal) : IDisposable
{
    private readonly TimeSpan _every = TimeSpan.FromMilliseconds(terminal.IsInteractive ? 100 : 2000);
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();
    private BuildPhase _phase;

    public void Show(BuildIndexResponse step)
    {
        var isNewPhase = step.Phase != _phase;
        _phase = step.Phase;
        if (_sinceShown.Elapsed < _every && !(isNewPhase && terminal.IsInteractive))
        {
            return;
        }

        _sinceShown.Restart();
        var rows = Wording.Count(step.RowsDone, "row");
        var text = step.Phase switch
        {
            BuildPhase.Catalog => "Indexing: reading the catalog",
            BuildPhase.Scanning => $"Indexing: {step.TablesDone} of {step.TablesTotal} tables, {rows}, at {step.Table}",
            _ => $"Indexing: writing the dictionary of {rows}",
        };
        if (terminal.IsInteractive)
        {
            terminal.Overwrite(text);
        }
        else
        {
            terminal.Line(text);
        }
    }

    public void Dispose()
    {
        if (terminal.IsInteractive)
        {
            terminal.Overwrite("");
        }
    }
}
