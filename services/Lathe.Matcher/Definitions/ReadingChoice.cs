using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Plans;
using Lathe.Wire;

namespace Lathe.Matcher.Definitions;

/// <summary>
/// Chooses the reading of a definition's question. What a search would only warn of is a fault here, since those who use the
/// phrase would never see the warning.
/// </summary>
internal sealed class ReadingChoice(IndexVersion version)
{
    public V1.Interpretation Among(IReadOnlyList<V1.Interpretation> readings)
    {
        var chosen = readings.Count > 0 ? readings[0] : throw Invalid("Lathe finds no reading of it.");

        // As a search, "total of paid invoices" may list a column called total. As a definition, it means their sum.
        var firstName = chosen.Network.Nodes.SelectMany(node => node.SchemaMatches).MinBy(name => name.Position);
        if (firstName is { Column.Length: > 0 } && !PlanOf(chosen).Answer.IsGrouped)
        {
            chosen = readings.FirstOrDefault(other => IsOneSum(PlanOf(other).Answer) && FaultOf(other) is null) ?? chosen;
        }

        return FaultOf(chosen) is { } fault ? throw Invalid(fault) : chosen;
    }

    private static LatheException Invalid(string fault) => new(Fault.InvalidRequest, fault);

    private static bool IsOneSum(Answer answer) =>
        answer is { IsOneGroup: true, Shown: [{ Value: Figure { Kind: FigureKind.Sum } }] };

    private Plan PlanOf(V1.Interpretation reading) => new PlanReader(version).Read(reading.Plan);

    private string? FaultOf(V1.Interpretation reading) =>
        reading.IgnoredWords.Concat(IdleNames(reading)).Select(word => $"Lathe can make no use of \"{word}\" in it.")
            .Concat(reading.Warnings)
            .Concat(reading.Corrections
                .Where(change => change.Kind == V1.CorrectionKind.Typo)
                .Select(change => $"\"{change.Typed}\" is not in the source."))
            .FirstOrDefault();

    /// <summary>The words that name a column which the plan neither tests, gives nor joins by.</summary>
    private IEnumerable<string> IdleNames(V1.Interpretation reading)
    {
        IEnumerable<(int Table, int Column)> ColumnsOf(Plan plan) => plan.Filters().SelectMany(filter => filter.Columns())
            .Concat(plan.Answer.Values.SelectMany(value => value.Parts()).OfType<ColumnValue>())
            .Select(column => (plan.Nodes[column.Node].Table, column.Column))
            .Concat(plan.Joins.SelectMany(join => join.Key.ChildColumns.Select(column => (join.Key.Child, column))));

        var used = PlanOf(reading).WithNested().SelectMany(ColumnsOf)
            .Select(one => (version.Schema.Tables[one.Table].Name, version.Schema.Tables[one.Table].Columns[one.Column].Name))
            .ToHashSet();
        return
            from node in reading.Network.Nodes
            from name in node.SchemaMatches
            where name.Column != "" && !used.Contains((node.Table, name.Column))
            select string.Join(' ', name.Keywords);
    }
}
