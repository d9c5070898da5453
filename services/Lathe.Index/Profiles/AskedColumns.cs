using Lathe.Model.Plans;

namespace Lathe.Index.Profiles;

public static class AskedColumns
{
    /// <summary>The columns that a plan shows because they were asked for, and not to name, test, order or join.</summary>
    public static List<ColumnValue> Of(SchemaProfile profile, Plan plan) =>
    [
        .. plan.Answer.Shown.Where(output => output.IsMatched).Select(output => output.Value).OfType<ColumnValue>()
            .Where(column => plan.Nodes[column.Node].Filter?.Columns().Contains(column) != true
                && !profile[plan.Nodes[column.Node].Table].NamingColumns.Contains(column.Column)
                && !plan.Answer.Order.Any(key => key.Value == column)
                && !plan.Joins.Any(join => join.Child == column.Node && join.Key.ChildColumns.Contains(column.Column))),
    ];
}
