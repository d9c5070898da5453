using Lathe.Hosting.Configuration;
using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Networker.Planning;

/// <summary>Leaves out the rows that an application has marked as deleted, unless the query speaks of their deletion.</summary>
internal static class LiveRows
{
    /// <param name="network">Its first nodes are the plan's.</param>
    public static Plan Only(IndexVersion version, Plan plan, Network network)
    {
        if (!network.Nodes.Any(node => version.Profile[node.Table].DeletionMark is not null))
        {
            return plan;
        }

        var asked = network
            .Nodes.Where(node => SpeaksOfDeletion(version.Schema.Tables[node.Table], node))
            .Select(node => node.Table);

        // In "deleted notices", naming the mark asks for the rows that have it.
        var nodes = plan.Nodes.Select(
            (node, number) =>
                network
                    .Nodes[number]
                    .Names.Any(name => name.Column is not null && name.Column == version.Profile[node.Table].DeletionMark)
                && !network.Nodes[number].Cues.Any()
                    ? node with
                    {
                        Filter = Filter.AllOf([node.Filter, TestOf(version, node.Table, number)!.Negated()]),
                    }
                    : node
        );
        return Restricted(version, plan with { Nodes = [.. nodes] }, [.. asked]);
    }

    /// <summary>The test that a node's row is not deleted; null if its table has no such mark.</summary>
    public static Filter? TestOf(IndexVersion version, int table, int node)
    {
        if (version.Profile[table].DeletionMark is not { } id)
        {
            return null;
        }

        var column = new ColumnValue(node, id);
        return version.TypingOf(table, id).Kind == ValueKind.Number
            ? new Not(new Compare(column, Operator.AtLeast, new NumberLiteral(1)))
            : new IsNull(column);
    }

    private static Plan Restricted(IndexVersion version, Plan plan, HashSet<int> asked)
    {
        Filter Within(Filter test) =>
            test switch
            {
                Among among => among with { Plan = Restricted(version, among.Plan, asked) },
                Compare { Right: Nested nested } compare => compare with
                {
                    Right = new Nested(Restricted(version, nested.Plan, asked)),
                },
                _ => test,
            };

        var nodes = plan.Nodes.Select(
            (node, number) =>
                node with
                {
                    Filter = Filter.AllOf([
                        node.Filter?.Map(Within),
                        asked.Contains(node.Table) || ReadsMark(version, node) ? null : TestOf(version, node.Table, number),
                    ]),
                }
        );
        return plan with { Nodes = [.. nodes] };
    }

    // The plan of a definition has settled the matter already.
    private static bool ReadsMark(IndexVersion version, Node node) =>
        node.Filter?.Columns().Any(column => column.Column == version.Profile[node.Table].DeletionMark) == true;

    private static bool SpeaksOfDeletion(Table table, KeywordMatch node) =>
        node
            .Names.Select(name => name.Column)
            .OfType<int>()
            .Concat(node.Values.Select(value => value.Column))
            .Concat(
                node.Cues.SelectMany(cue => cue.Filter?.Columns() ?? cue.Value?.Parts().OfType<ColumnValue>() ?? [])
                    .Select(column => column.Column)
            )
            .Any(column => Habits.IsAboutDeletion(table.Columns[column]));
}
