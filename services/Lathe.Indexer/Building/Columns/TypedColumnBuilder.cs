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
    private readonly CountingSink _sink;
    private readonly CountingSink _numberSink;
    private readonly CountingSink _textSink;
    private NumberColumnBuilder? _numbers;
    private TextColumnBuilder? _texts;

    public TypedColumnBuilder(DatabaseSchema schema, Column column, CountingSink sink)
    {
        var holdsAnyType = schema.Engine == nameof(Engine.Sqlite);
        Column = column;
        (_sink, _numberSink, _textSink) = (sink, sink.Trial(), sink.Trial());
        _numbers = new NumberColumnBuilder(column, holdsAnyType, _numberSink.Write);
        _texts = holdsAnyType || column.Type == ColumnType.Text ? new TextColumnBuilder(_textSink.Write) : null;
    }

    public Column Column { get; }

    public static bool Suits(Column column) =>
        column is { Type: not (ColumnType.Json or ColumnType.Xml or ColumnType.Other), OnlyJoins: false };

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
        var typed = numbers.Finish(rows) ?? (numbers.HasText || Column.Type == ColumnType.Text ? texts!.Finish(rows) : null);
        if (typed is not null)
        {
            _sink.Adopt(typed.Codes is null ? _numberSink : _textSink);
        }

        return typed;
    }
}
