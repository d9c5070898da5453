using System.Globalization;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Rechecking;

/// <summary>Compares a fetched cell with a literal, as the typed columns and the SQL do.</summary>
internal static class CellTests
{
    public static bool IsMissing(Typing typing, string? cell) =>
        cell is null || typing.Blanks.Contains(cell) || (typing.Kind == ValueKind.Text && cell.Length == 0);

    public static bool Holds(Compare compare, Typing typing, string? cell)
    {
        var order = compare.Right switch
        {
            TextLiteral literal when cell is not null => string.CompareOrdinal(cell, literal.Text),
            _ when IsMissing(typing, cell) => null,
            NumberLiteral literal => CompareNumber(cell!, literal.Number),
            MomentLiteral literal => SecondsOf(cell!, typing.Storage)?.CompareTo(RowFilter.SecondsOf(literal.Moment)),
            _ => (int?)null,
        };
        return compare.HoldsFor(order);
    }

    private static int? CompareNumber(string cell, decimal number) => cell switch
    {
        "true" => 1m.CompareTo(number),
        "false" => 0m.CompareTo(number),
        _ when NumberOf(cell) is { } exact => exact.CompareTo(number),
        _ => double.TryParse(cell, CultureInfo.InvariantCulture, out var huge) ? huge.CompareTo((double)number) : null,
    };

    private static decimal? NumberOf(string cell) =>
        decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static decimal? SecondsOf(string cell, Storage storage) => storage switch
    {
        Storage.UnixSeconds => NumberOf(cell),
        Storage.UnixMilliseconds => NumberOf(cell) / 1000,
        _ => DateTimeOffset.TryParse(cell, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
            ? moment.ToUnixTimeSeconds()
            : null,
    };
}
