using Lathe.Index.Versions;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>Planning sees a sample, and the scan sees every row. So the scan has the last word on where secrets are.</summary>
internal static class ScannedSecrets
{
    public static DatabaseSchema Noted(DatabaseSchema schema, IReadOnlyList<TableEntry> entries)
    {
        static Column Mark(Column column, ColumnEntry entry) =>
            entry.HasMaskedCells ? column with { Masking = column.Masking! with { WasNeeded = true } } : column;
        static Table MarkAll(Table table, TableEntry entry) =>
            table with { Columns = [.. table.Columns.Zip(entry.Columns, Mark)] };
        return schema with { Tables = [.. schema.Tables.Zip(entries, MarkAll)] };
    }
}
