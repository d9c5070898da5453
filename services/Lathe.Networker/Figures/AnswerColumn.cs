using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>One value in each of an answer's numbered rows or groups.</summary>
/// <param name="Rank">An integer that is never greater for a lesser value. It is quicker to compare than the number.</param>
internal sealed record AnswerColumn(Func<int, long> Rank, Func<int, decimal?> Number, Func<int, string?> Text)
{
    /// <summary>Set if the column is a plain value and no figure. Its ranks are then the operand's integers.</summary>
    public Operand? Operand { get; init; }

    /// <summary>Figures of one rank are equal, unless they are too large for a rank. Averages are not so.</summary>
    public bool HasExactRanks { get; init; }

    public static AnswerColumn Of(Operand operand, Func<int, long> integerAt) => new(
        integerAt,
        row => integerAt(row) is var integer and not NoValue ? operand.NumberOf(integer) : null,
        row => integerAt(row) is var integer and not NoValue ? operand.TextOf(integer) : null)
    {
        Operand = operand,
    };

    /// <summary>Rows with no value come last in either direction.</summary>
    public int Compare(int first, int second, bool isDescending)
    {
        var (one, other) = (Rank(first), Rank(second));
        if (one == NoValue || other == NoValue)
        {
            return (one == NoValue).CompareTo(other == NoValue);
        }

        var order = (one == other, Operand) switch
        {
            (true, null) when !HasExactRanks || Math.Abs(one) == long.MaxValue =>
                Nullable.Compare(Number(first), Number(second)),
            (false, { CanOrder: false }) when StringComparer.OrdinalIgnoreCase.Compare(Text(first), Text(second)) is var texts
                && texts != 0 => texts,
            _ => one.CompareTo(other),
        };
        return isDescending ? -order : order;
    }
}
