using Lathe.Index.Schema;

namespace Lathe.Indexer.Building;

/// <summary>Which columns' values are indexed.</summary>
internal static class SearchedColumns
{
    /// <summary>A foreign key's values are found in its parent, except a date in a composite key, which says when.</summary>
    public static IEnumerable<Column> Of(DatabaseSchema schema, Table table)
    {
        var keys = schema.ForeignKeys.Where(key => key.Child == table.Id).ToList();
        return table.Columns
            .Where(column => column.Type is not (ColumnType.Boolean or ColumnType.Other))
            .Where(column => keys.TrueForAll(
                key => !key.ChildColumns.Contains(column.Id) || (key.ChildColumns.Count > 1 && SaysWhen(column))));
    }

    private static bool SaysWhen(Column column) =>
        column.Type == ColumnType.Date
        || (column.Type == ColumnType.Integer && column.Name.Contains("year", StringComparison.OrdinalIgnoreCase));
}
