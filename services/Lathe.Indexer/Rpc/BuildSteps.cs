using Lathe.Indexer.Building;
using Lathe.Model.Schema;
using Lathe.V1;

namespace Lathe.Indexer.Rpc;

/// <summary>Turns a build's progress into the messages of BuildIndex.</summary>
internal sealed class BuildSteps
{
    private readonly Action<BuildIndexResponse> _send;
    private ScanProgress _last = new("", 0, 0, 0);

    /// <summary>Sends the first step at once.</summary>
    public BuildSteps(Action<BuildIndexResponse> send)
    {
        _send = send;
        send(Step(BuildPhase.Catalog));
    }

    public void Report(ScanProgress progress)
    {
        _last = progress;
        _send(Step(progress.TablesDone < progress.TablesTotal ? BuildPhase.Scanning : BuildPhase.Publishing));
    }

    /// <summary>The last step, to which the caller adds the source.</summary>
    public BuildIndexResponse Done() => Step(BuildPhase.Done);

    private BuildIndexResponse Step(BuildPhase phase) => new()
    {
        Phase = phase,
        Table = phase == BuildPhase.Scanning ? _last.Table : "",
        TablesDone = phase == BuildPhase.Done ? _last.TablesTotal : _last.TablesDone,
        TablesTotal = _last.TablesTotal,
        RowsDone = _last.RowsDone,
    };
}
