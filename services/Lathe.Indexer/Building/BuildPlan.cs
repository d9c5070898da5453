using Lathe.Index.Versions;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Building;

/// <summary>What to index.</summary>
/// <param name="Previous">A sound version whose unchanged tables may be reused, or null to scan everything.</param>
internal sealed record BuildPlan(
    DatabaseSchema Schema, BuildStamp Stamp, IReadOnlyDictionary<string, string[]> Synonyms, IndexVersion? Previous)
{
    public BuildLimits Limits { get; init; } = new();

    public IReadOnlyDictionary<string, string>? Definitions { get; init; }
}

internal sealed record ScanProgress(string Table, int TablesDone, int TablesTotal, long RowsDone);
