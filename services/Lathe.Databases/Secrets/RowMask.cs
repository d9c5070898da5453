using Lathe.Model.Schema;
using Lathe.Text.Secrets;

namespace Lathe.Databases.Secrets;

/// <summary>Masks some columns of a table's rows, as each column's <see cref="Column.Masking"/> says.</summary>
public sealed class RowMask
{
    /// <summary>One for each cell asked for. Null where it is not masked.</summary>
    private readonly Rule?[] _rules;

    public RowMask(Table table, IReadOnlyList<int> columns)
    {
        var maskings = columns.Select(id => id == Table.Address ? null : table.Columns[id].Masking).ToList();
        List<int> read = [.. columns];
        int CellOf(int column)
        {
            read.AddRange(read.Contains(column) ? [] : [column]);
            return read.IndexOf(column);
        }

        Mark MarkOf(SecretRows rows) =>
            new(rows, CellOf(rows.Column), [.. rows.Values], rows.Guard is { } guard ? CellOf(guard.Column) : null);
        Rule RuleOf(Masking masking) => new(
            masking,
            [.. masking.NameColumns.Select(CellOf)],
            [.. masking.Rows?.Select(MarkOf) ?? []],
            masking.Copies is null ? null : new Copies(masking.Copies));
        _rules = [.. maskings.Select(masking => masking is null ? null : RuleOf(masking))];
        ColumnsToRead = read;
    }

    /// <summary>Those asked for, and then any that say whether their values are secret.</summary>
    public IReadOnlyList<int> ColumnsToRead { get; }

    internal int CellCount => _rules.Length;

    internal bool IsIdle => Array.TrueForAll(_rules, rule => rule is null);

    /// <summary>What to give in place of a cell of the row, or null if it may be given as it is.</summary>
    public string? Apply(int cell, Func<int, ReadOnlySpan<char>> row)
    {
        if (_rules[cell] is not { } rule || row(cell) is not { IsEmpty: false } text)
        {
            return null;
        }

        if (rule.Masking.OnlyJoins)
        {
            return StandIns.For(text);
        }

        foreach (var name in rule.NameCells)
        {
            if (NamedValues.IsSecret(row(name), text))
            {
                return SecretMask.Mask;
            }
        }

        var ofValues = SecretKind.None;
        foreach (var mark in rule.Marks)
        {
            if (!mark.IsOn(row))
            {
                continue;
            }

            if (mark.GuardCell is not null && TellsOfRow(text))
            {
                ofValues = mark.Rows.Kind;
            }
            else if (NamedValues.IsSecret(mark.Rows.Kind, text))
            {
                return SecretMask.Mask;
            }
        }

        return NamedValues.IsSecret(rule.Masking.Doubt, text) || (!rule.Masking.HasLongNumbers && CardNumbers.IsOne(text))
            ? SecretMask.Mask
            : Within(text, rule.Copies, ofValues);
    }

    /// <summary>The text with the secrets in it masked, or null if it has none.</summary>
    internal static string? Within(ReadOnlySpan<char> text, Copies? copies = null, SecretKind ofValues = SecretKind.None) =>
        SecretMask.Apply(text, copies, ofValues) switch
        {
            null => null,

            // Its length is how a reader tells that a cell was cut off.
            var masked => Cell.Cut(text.Length == Cell.MaxLength ? masked.PadRight(Cell.MaxLength) : masked),
        };

    /// <summary>A log keeps either the bare value, or a document or a sentence in which it is called so.</summary>
    private static bool TellsOfRow(ReadOnlySpan<char> text) => text.Contains("value", StringComparison.OrdinalIgnoreCase);

    private sealed record Rule(Masking Masking, int[] NameCells, Mark[] Marks, Copies? Copies);

    private sealed record Mark(SecretRows Rows, int Cell, HashSet<string> Values, int? GuardCell)
    {
        public bool IsOn(Func<int, ReadOnlySpan<char>> row) =>
            Values.GetAlternateLookup<ReadOnlySpan<char>>().Contains(row(Cell))
            && (GuardCell is not { } guard || row(guard).SequenceEqual(Rows.Guard!.Value));
    }
}
