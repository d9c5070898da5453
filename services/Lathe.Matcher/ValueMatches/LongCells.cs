using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Schema;

namespace Lathe.Matcher.ValueMatches;

/// <summary>A word that is not in the index may still be in the part of a cell that was never read.</summary>
internal static class LongCells
{
    /// <summary>How many characters were read of the cells that were cut off, or 0 if none was.</summary>
    public static int ReadUpTo(IndexVersion version)
    {
        var columns = version.Schema.Tables.SelectMany(table => table.Columns.Zip(version.Manifest.Tables[table.Id].Columns));

        // Format 1 read only as much as is shown, and marked a text as irregular for no other reason.
        return version.Manifest.WrittenIn == Manifest.FormerFormat
            ? columns.Any(column => column.Second.IsIrregular && IsText(column.First)) ? Limits.CellLength : 0
            : columns.Any(column => column.Second.HasUnreadText) ? Limits.SearchedLength : 0;
    }

    private static bool IsText(Column column) => column.Type is ColumnType.Text or ColumnType.Json or ColumnType.Xml;
}
