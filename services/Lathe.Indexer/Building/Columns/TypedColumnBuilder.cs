using Lathe.Databases;
using Lathe.Index.Blocks;
using Lathe.Index.Columns;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Building.Columns;

/// <summary>
/// Stores a column as numbers or moments, or else as text. Only its last cell settles which, so both are written until
/// one is ruled out. The sweep after the build removes the other's pages.
/// </summary>
internal sealed class TypedColumnBuilder
{
    private NumberColumnBuilder? _numbers;
    private TextColumnBuilder? _texts;

    public TypedColumnBuilder(DatabaseSchema schema, Column column, BlockSink sink)
    {
        var holdsAnyType = schema.Engine == nameof(Engine.Sqlite);
        Column = column;
        _numbers = new NumberColumnBuilder(column, holdsAnyType, sink);
        _texts = holdsAnyType || column.Type == ColumnType.Text ? new TextColumnBuilder(sink) : null;
    }

    public Column Column { get; }

    public static bool Suits(Column column) => column.Type is not (ColumnType.Json or ColumnType.Xml or ColumnType.Other);

    /// <summary>As much of a cell as decides how it is stored.</summary>
    public static ReadOnlySpan<char> Cut(ReadOnlySpan<char> cell) =>
        cell[..Math.Min(cell.Length, TextColumnBuilder.LongestText + 1)];

    public void Add(int row, ReadOnlySpan<char> cell)
    {
        _numbers!.Add(row, cell);

        // A declared number that has kept its promise for a page nearly always does to the end.
        if (row >= PackedArray.PageLength && Column.Type != ColumnType.Text && !_numbers.HasText)
        {
            _texts?.ForgetTexts();
        }

        _texts?.Add(row, cell);
    }

    /// <summary>Null if the cells fit no typing exactly.</summary>
    public TypedColumn? Finish(int rows)
    {
        var (numbers, texts) = (_numbers!, _texts);
        (_numbers, _texts) = (null, null);
        return numbers.Finish(rows) ?? (numbers.HasText || Column.Type == ColumnType.Text ? texts!.Finish(rows) : null);
    }
}
