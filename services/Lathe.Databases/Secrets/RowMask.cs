using Lathe.Model.Schema;
using Lathe.Text.Secrets;

namespace Lathe.Databases.Secrets;

/// <summary>Masks some columns of a table's rows, as each column's <see cref="Column.Masking"/> says.</summary>
internal sealed class RowMask
{
    /// <summary>For each cell asked for, the cells that name it. Null where it is not masked.</summary>
    private readonly int[]?[] _nameCells;

    public RowMask(Table table, IReadOnlyList<int> columns)
    {
        var maskings = columns.Select(id => id == Table.Address ? null : table.Columns[id].Masking).ToList();
        List<int> read = [.. columns, .. maskings.SelectMany(masking => masking?.NameColumns ?? []).Except(columns)];
        _nameCells = [.. maskings.Select(masking => masking?.NameColumns.Select(id => read.IndexOf(id)).ToArray())];
        ColumnsToRead = read;
    }

    /// <summary>Those asked for, and then any that name their values.</summary>
    public IReadOnlyList<int> ColumnsToRead { get; }

    public int CellCount => _nameCells.Length;

    public bool IsIdle => Array.TrueForAll(_nameCells, cells => cells is null);

    /// <summary>The text with the secrets in it masked, or null if it has none.</summary>
    public static string? Within(ReadOnlySpan<char> text) => SecretMask.Apply(text) switch
    {
        null => null,

        // Its length is how a reader tells that a cell was cut off.
        var masked => Cell.Cut(text.Length == Cell.MaxLength ? masked.PadRight(Cell.MaxLength) : masked),
    };

    /// <summary>What to give in place of a cell of the row, or null if it may be given as it is.</summary>
    public string? Apply(int cell, Func<int, ReadOnlySpan<char>> row)
    {
        if (_nameCells[cell] is not { } nameCells)
        {
            return null;
        }

        var text = row(cell);
        foreach (var name in nameCells)
        {
            if (NamedValues.IsSecret(row(name), text))
            {
                return SecretMask.Mask;
            }
        }

        return Within(text);
    }
}
