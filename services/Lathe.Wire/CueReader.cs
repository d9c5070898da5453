using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using V1 = Lathe.V1;

namespace Lathe.Wire;

/// <summary>Reads cues from a request, and checks that each holds what its kind needs.</summary>
internal static class CueReader
{
    private const string Place = "A cue";

    /// <param name="table">The table that they are about, if any.</param>
    public static List<Cue> Read(IReadOnlyList<V1.Cue> cues, IndexVersion version, Table? table)
    {
        RequestLimits.Check(cues.Count, Limits.QueryWords, "cues in a match", Fault.InvalidRequest);
        return [.. cues.Select(wire => Read(wire, version, table))];
    }

    private static Cue Read(V1.Cue wire, IndexVersion version, Table? table)
    {
        var parts = new PartReader(new PlanReader(version), table is null ? [] : [table]);
        var cue = new Cue((CueKind)wire.Kind, wire.Position, wire.Keywords)
        {
            Filter = wire.Filter is null ? null : parts.Read(wire.Filter, Place, depth: 0),
            Value = wire.Value is null ? null : parts.Read(wire.Value, Place, depth: 0),
            IsDescending = wire.Descending,
            IsDefined = wire.Defined,
            Limit = wire.HasLimit ? wire.Limit : null,
        };
        bool CanCompare(Value? value) =>
            value is not null && value.Nodes().Any() && PlanRules.KindOf(version, value, _ => table!.Id) is not null;
        var values = cue.Filter?.Parts().SelectMany(part => part.Values()).SelectMany(value => value.Parts()).ToList() ?? [];
        var isComplete = cue.Kind switch
        {
            CueKind.Condition => cue.Filter is not null && !values.Exists(value => value is Figure or Lookup),
            CueKind.GroupCondition => values.Exists(value => value is Figure)
                && cue.Filter!.Parts().All(part => part is Compare or All or Any),
            CueKind.Versus => cue.Filter is Compare { Left: ColumnValue, Right: Figure },
            CueKind.Figure => cue.Value is Figure,
            CueKind.Group => cue.Value is RowValue || (cue.Value is ColumnValue or Period && CanCompare(cue.Value)),
            CueKind.Order => CanCompare(cue.Value),
            CueKind.Limit => cue.Limit is not null,
            _ => Enum.IsDefined(cue.Kind),
        };
        PlanReader.Require(
            isComplete && cue.Limit is null or (> 0 and <= Limits.PagedRows),
            Place,
            "it lacks what its kind needs."
        );
        var columns = values.Concat(cue.Value?.Parts() ?? []).OfType<ColumnValue>();
        PlanReader.Require(
            !columns.Any(column => table!.Columns[column.Column].HoldsSecrets),
            Place,
            "its column holds secrets."
        );
        return cue;
    }
}
