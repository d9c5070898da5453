using Lathe.Model.Plans;
using Lathe.Networker.Planning;
using Lathe.Networker.Probing;
using Lathe.Networker.Results;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>A page of figures, groups or ordered rows that the index worked out, and how many rows there are in all.</summary>
internal sealed record IndexedPage(RowRequest Request, long Total)
{
    /// <summary>
    /// Null for whatever the index cannot do exactly as the plan's SQL does, which is then left to the database.
    /// </summary>
    public static IndexedPage? Of(Evaluator evaluator, Finished finished, int offset, int size)
    {
        var answer = finished.Plan.Answer;
        if ((answer.IsGrouped ? finished.Plan : Checkable(finished.Plan)) is not { } plan)
        {
            return null;
        }

        using var buffers = new Buffers();
        JoinScan? NewScan(int? counted, int? root) => JoinScan.Of(evaluator, plan, finished.Selection, counted, root);
        var (operands, places) = (new Operands(evaluator.Index, plan), answer.Limit ?? (offset + size));
        var candidates = answer.IsGrouped
            ? GroupedRows.Of(plan, operands, NewScan, places, buffers)
            : OrderedRows.Of(plan, operands, () => NewScan(counted: null, root: null), places);
        if (candidates?.Page(answer, offset, size) is not var (rows, total))
        {
            return null;
        }

        var columns = candidates.Columns;
        int RowOf(int node, int row) =>
            columns.GetValueOrDefault(new RowValue(node))?.Rank(row) is { } ordinal and not NoValue ? (int)ordinal : Batch.NoRow;
        var tuples = rows.ConvertAll(row => Enumerable.Range(0, plan.Size).Select(node => RowOf(node, row)).ToArray());
        var workedOut = answer.Shown.Select(output => output.Value)
            .Where(value => !(value is ColumnValue or Lookup && columns.ContainsKey(new RowValue(((NodeValue)value).Node))))
            .Distinct()
            .ToDictionary(value => value, value => rows.ConvertAll(row => columns[value].Text(row)));
        return new IndexedPage(new RowRequest(plan, tuples) { WorkedOut = workedOut }, total);
    }

    /// <summary>An ordered plan with the same rows, all of whose conditions can be checked again by fetching rows.</summary>
    private static Plan? Checkable(Plan plan)
    {
        var branches = Branches.Of(plan);
        var repeats = branches.Nodes.Any(node => !branches.IsVisible(node) && branches.JoinAbove(node).Child == node);

        // An amount from the index could contradict the fetched cells beside it.
        var isFetched = plan.Answer.Shown.All(output => output.Value is NodeValue);
        return plan.Answer.Order.Count > 0 && isFetched && branches.Nodes.All(branches.IsRequired) && !repeats
            ? plan.WithExistsAsInner()
            : null;
    }
}
