using System.Globalization;
using Lathe.Model.Schema;

namespace Lathe.Networker.Figures;

/// <summary>Writes an integer for each of a batch's tuples, or <see cref="Index.Columns.IntegerColumn.NoValue"/>.</summary>
internal delegate void BatchRead(Batch batch, Span<long> values);

/// <summary>A value of a plan as integers between two bounds, which the index can add up, group and order exactly.</summary>
internal sealed record Operand(BatchRead Read, long Least, long Greatest, ValueKind Kind)
{
    public const int GreatestScale = 28;

    /// <summary>A number is its integer over ten to this power.</summary>
    public int Scale { get; init; }

    /// <summary>The digits after the point that are shown even if they are zeros, as those of money are.</summary>
    public int Places { get; init; }

    /// <summary>How an integer is shown, if not as a number.</summary>
    public Func<long, string>? Spelling { get; init; }

    /// <summary>The database groups by the same things: two cells are equal just if their integers are.</summary>
    public bool CanGroup { get; init; } = true;

    /// <summary>The database orders as the integers do.</summary>
    public bool CanOrder { get; init; } = true;

    /// <summary>Two moments of one integer may still differ by a part of a second.</summary>
    public bool IsCoarse { get; init; }

    /// <summary>How many integers there can be, and one more for no value.</summary>
    public long Range => Greatest - Least + 2;

    public static string Spell(decimal number, int places) => number.ToString(
        $"0.{new string('0', places)}{new string('#', GreatestScale - places)}", CultureInfo.InvariantCulture);

    public decimal NumberOf(Int128 integer) => (decimal)integer * new decimal(1, 0, 0, isNegative: false, (byte)Scale);

    public string TextOf(long integer) => Spelling?.Invoke(integer) ?? Spell(NumberOf(integer), Places);
}
