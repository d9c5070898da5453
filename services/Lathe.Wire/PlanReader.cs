using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using V1 = Lathe.V1;

namespace Lathe.Wire;

/// <summary>Reads one plan from a request. It trusts nothing, and refuses a fault with the place where it is.</summary>
public sealed class PlanReader(IndexVersion version)
{
    private const int LongestLabel = 240;

    private int _parts;

    public IndexVersion Version => version;

    public static LatheException Invalid(string place, string fault) => new(Fault.InvalidRequest, $"{place}: {fault}");

    public static void Require(bool condition, string place, string fault)
    {
        if (!condition)
        {
            throw Invalid(place, fault);
        }
    }

    public Plan Read(V1.Plan? wire) => Read(wire, "plan", depth: 0);

    /// <summary>Counts one more filter or value against the limits.</summary>
    internal void Spend(string place, int depth)
    {
        Require(depth <= Limits.PlanDepth, place, $"a plan may be nested at most {Limits.PlanDepth} deep.");
        Require(++_parts <= Limits.PlanParts, place, $"a plan may have at most {Limits.PlanParts} filters and values.");
    }

    internal Plan Read(V1.Plan? wire, string place, int depth)
    {
        Require(wire is { Nodes.Count: > 0 }, place, "a plan needs at least one node.");
        RequestLimits.Check(wire!.Nodes.Count, Limits.NetworkSize, $"nodes in {place}", Fault.NetworkTooLarge);
        var tables = wire.Nodes.Select((node, at) => TableOf(node, $"{place}.nodes[{at}]")).ToList();
        var parts = new PartReader(this, tables);
        var nodes = wire.Nodes.Select((node, at) =>
            new Node(tables[at].Id, node.Filter is null ? null : parts.Read(node.Filter, $"{place}.nodes[{at}].filter", depth)));
        var plan = new Plan(
            [.. nodes], Joins(wire, tables, place), Answer(wire.Answer ?? new V1.Answer(), parts, $"{place}.answer", depth));
        PlanRules.Check(version, plan, place, isNested: depth > 0);
        return plan;
    }

    private static Answer Answer(V1.Answer wire, PartReader parts, string place, int depth)
    {
        Require(
            !wire.HasLimit || wire.Limit is > 0 and <= Limits.PagedRows,
            $"{place}.limit",
            $"it must be from 1 to {Limits.PagedRows}.");
        Output Shown(V1.Output output, int at)
        {
            Require(output.Label.Length <= LongestLabel, $"{place}.shown[{at}].label", "it is too long.");
            var value = parts.Read(output.Value, $"{place}.shown[{at}].value", depth);
            return new Output(value, output.Matched) { Label = output.Label };
        }

        Ordering Key(V1.Ordering key, int at) => new(parts.Read(key.Value, $"{place}.order[{at}].value", depth), key.Descending);
        return new Answer(parts.Node(wire.Subject, $"{place}.subject"), [.. wire.Shown.Select(Shown)])
        {
            Groups = [.. wire.Groups.Select((group, at) => parts.Read(group, $"{place}.groups[{at}]", depth))],
            GroupFilter = wire.GroupFilter is null ? null : parts.Read(wire.GroupFilter, $"{place}.groupFilter", depth),
            Order = [.. wire.Order.Select(Key)],
            Limit = wire.HasLimit ? wire.Limit : null,
        };
    }

    private Table TableOf(V1.PlanNode node, string place) =>
        version.Schema.Tables.Where(table => table.Name == node.Table && (node.Schema == "" || table.Schema == node.Schema))
            .ToList() switch
        {
            [var only] => only,
            [] => throw Invalid(place, $"the index has no table \"{node.Table}\"."),
            _ => throw Invalid(place, $"several schemas have a table \"{node.Table}\". Say which."),
        };

    private List<Join> Joins(V1.Plan wire, List<Table> tables, string place)
    {
        var components = Enumerable.Range(0, tables.Count).ToArray();
        var joins = new List<Join>();
        foreach (var (at, join) in wire.Joins.Index())
        {
            var here = $"{place}.joins[{at}]";
            var areNodes = (uint)join.From < tables.Count && (uint)join.To < tables.Count;
            Require(
                areNodes && components[join.From] != components[join.To], here, "it must join two separate parts of the plan.");
            Require(Enum.IsDefined(join.Kind), here, "there is no such kind of join.");
            var keys = version.Graph.KeysOf(tables[join.From].Id)
                .Where(key => key.Parent == tables[join.To].Id && (join.ForeignKey == "" || key.Name == join.ForeignKey))
                .ToList();
            Require(
                keys.Count == 1,
                here,
                $"it must name one foreign key from \"{tables[join.From].Name}\" to \"{tables[join.To].Name}\".");
            components.AsSpan().Replace(components[join.From], components[join.To]);
            joins.Add(new Join(join.From, join.To, keys[0], (JoinKind)Math.Max(0, (int)join.Kind - 1)));
        }

        Require(joins.Count == tables.Count - 1, $"{place}.joins", "they must connect all the nodes.");
        return joins;
    }
}
