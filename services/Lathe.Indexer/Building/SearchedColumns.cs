using Lathe.Model.Schema;

namespace Lathe.Indexer.Building;

/// <summary>Which columns' values are indexed.</summary>
internal static class SearchedColumns
{
    /// <summary>
    /// A foreign key's values are found in its parent. But a composite key may also hold a date, which says when, or a
    /// column whose values are at home in this very table.
    /// </summary>
    public static IEnumerable<Column> Of(DatabaseSchema schema, Table table)
    {
        var keys = schema.ForeignKeys.Where(key => key.Child == table.Id).ToList();
        return table.Columns
            .Where(column => column is { Type: not (ColumnType.Boolean or ColumnType.Other), OnlyJoins: false })
            .Where(column => keys.TrueForAll(
                key => !key.ChildColumns.Contains(column.Id)
                    || (key.ChildColumns.Count > 1 && (SaysWhen(column) || IsAtHome(table, column, key)))));
    }

    private static bool IsAtHome(Table table, Column column, ForeignKey key) =>
        table.Key.SequenceEqual([column.Id])
        || (key.Parent == table.Id && key.ChildColumns.Zip(key.ParentColumns).Contains((column.Id, column.Id)));

    private static bool SaysWhen(Column column) =>
        column.Type == ColumnType.Date
        || (column.Type == ColumnType.Integer && column.Name.Contains("year", StringComparison.OrdinalIgnoreCase));
}
