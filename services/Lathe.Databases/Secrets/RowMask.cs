using Lathe.Model.Schema;
using Lathe.Text.Secrets;

namespace Lathe.Databases.Secrets;

/// <summary>Masks some columns of a table's rows, as each column's <see cref="Column.Masking"/> says.</summary>
internal sealed class RowMask
{
    /// <summary>One for each cell asked for. Null where it is not masked.</summary>
    private readonly Rule?[] _rules;

    public RowMask(Table table, IReadOnlyList<int> columns)
    {
        var maskings = columns.Select(id => id == Table.Address ? null : table.Columns[id].Masking).ToList();
        var consulted = maskings.OfType<Masking>()
            .SelectMany(masking => masking.NameColumns.Concat(masking.Rows?.Select(rows => rows.Column) ?? []));
        List<int> read = [.. columns, .. consulted.Except(columns)];
        Rule RuleOf(Masking masking) => new(
            [.. masking.NameColumns.Select(id => read.IndexOf(id))],
            [.. masking.Rows?.Select(rows => new Mark(read.IndexOf(rows.Column), [.. rows.Values], rows.OnlyIfRandom)) ?? []],
            !masking.HasLongNumbers);
        _rules = [.. maskings.Select(masking => masking is null ? null : RuleOf(masking))];
        ColumnsToRead = read;
    }

    /// <summary>Those asked for, and then any that say whether their values are secret.</summary>
    public IReadOnlyList<int> ColumnsToRead { get; }

    public int CellCount => _rules.Length;

    public bool IsIdle => Array.TrueForAll(_rules, rule => rule is null);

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
        if (_rules[cell] is not { } rule)
        {
            return null;
        }

        var text = row(cell);
        foreach (var name in rule.NameCells)
        {
            if (NamedValues.IsSecret(row(name), text))
            {
                return SecretMask.Mask;
            }
        }

        foreach (var mark in rule.Marks)
        {
            if (mark.Values.GetAlternateLookup<ReadOnlySpan<char>>().Contains(row(mark.Cell))
                && NamedValues.IsSecret(mark.OnlyIfRandom ? SecretKind.Doubtful : SecretKind.Password, text))
            {
                return SecretMask.Mask;
            }
        }

        return rule.MasksCards && CardNumbers.IsOne(text) ? SecretMask.Mask : Within(text);
    }

    private sealed record Rule(int[] NameCells, Mark[] Marks, bool MasksCards);

    private sealed record Mark(int Cell, HashSet<string> Values, bool OnlyIfRandom);
}
