using System.Collections;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Model.Plans;

namespace Lathe.Networker.Probing;

/// <summary>The part of a plan that a walk enumerates: the nodes that every row of the answer needs.</summary>
/// <param name="Rows">For each node the rows that it may take, or null for any. Semi-joins narrow them in place.</param>
/// <param name="Shown">The nodes that tell tuples apart, if others are only there to witness an EXISTS.</param>
/// <param name="IsExact">If not, the plan has fewer rows than this tree.</param>
internal sealed record JoinTree(int[] Tables, Join[] Edges, int[]?[] Rows, int[]? Shown, bool IsExact)
{
    public static JoinTree Of(Plan plan, RowFilter filter)
    {
        // Most plans are plain joins, and dozens are tried in a search.
        if (plan.Joins.All(join => join.Kind == JoinKind.Inner))
        {
            Passing[] all = [.. plan.Nodes.Select(filter.RowsOf)];
            int[] tables = [.. plan.Nodes.Select(node => node.Table)];
            return new JoinTree(
                tables, [.. plan.Joins], Array.ConvertAll(all, rows => rows.Rows), null, all.All(rows => rows.IsExact));
        }

        var branches = Branches.Of(plan);
        var passing = new Passing[plan.Size];
        var required = branches.Nodes.Where(branches.IsRequired).ToList();

        // Within an absent branch every join must hold. Elsewhere the walk sees to those.
        Passing RowsOf(int node) => branches.Below(node)
            .Where(below => branches.JoinAbove(below).Kind == JoinKind.NotExists || !branches.IsRequired(node))
            .Aggregate(filter.RowsOf(plan.Nodes[node]), (rows, below) =>
                Related(filter.Index, rows, branches.JoinAbove(below), below, RowsOf(below)));

        required.ForEach(node => passing[node] = RowsOf(node));
        return new JoinTree(
            [.. plan.Nodes.Select(node => node.Table)],
            [.. plan.Joins.Where(join => required.Contains(join.Child) && required.Contains(join.Parent))],
            Array.ConvertAll(passing, rows => rows.Rows),
            required.TrueForAll(branches.IsVisible) ? null : [.. required.Where(branches.IsVisible)],
            required.TrueForAll(node => passing[node].IsExact));
    }

    public static BitArray Marked(int[] rows, int tableRows)
    {
        var marks = new BitArray(tableRows);
        foreach (var row in rows)
        {
            marks[row] = true;
        }

        return marks;
    }

    /// <summary>Those of a node's rows that have one of another node's rows over a join, or that have none.</summary>
    public static Passing Related(IndexReader index, Passing rows, Join join, int other, Passing others)
    {
        var isWanted = join.Kind != JoinKind.NotExists;
        if (!isWanted && !others.IsExact)
        {
            return rows with { IsExact = false };
        }

        var (joins, parentRows) = (index.Join(join.Key), index.RowCount(join.Key.Parent));
        Predicate<int> hasOne;
        if (join.Parent == other)
        {
            var allowed = others.Rows is null ? null : Marked(others.Rows, parentRows);
            hasOne = row => joins.ParentOf(row) is var parent and not JoinIndex.NoParent && (allowed is null || allowed[parent]);
        }
        else if (others.Rows is null)
        {
            hasOne = row => joins.ChildCount(row) > 0;
        }
        else
        {
            hasOne = Marked([.. others.Rows.Select(joins.ParentOf).Where(row => row != JoinIndex.NoParent)], parentRows).Get;
        }

        var kept = new List<int>();
        var count = rows.Rows?.Length ?? (join.Parent == other ? index.RowCount(join.Key.Child) : parentRows);
        for (var i = 0; i < count; i++)
        {
            if ((rows.Rows?[i] ?? i) is var row && hasOne(row) == isWanted)
            {
                kept.Add(row);
            }
        }

        return new Passing([.. kept], rows.IsExact && others.IsExact);
    }
}
