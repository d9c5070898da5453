using System.Globalization;
using System.Numerics;

namespace Lathe.Index.Columns;

/// <summary>A page of a packed array whose integers stand for numbers, in the same order.</summary>
/// <param name="Least">The least integer, or one above <paramref name="Greatest"/> if every row is missing.</param>
/// <param name="Scale">A number is its integer over ten to this power. Null if the integers stand for doubles.</param>
/// <param name="Gap">The integer that missing rows have, if there are any.</param>
public sealed record NumberPage(long Least, long Greatest, int? Scale, long? Gap)
{
    /// <summary>An integer that sorts as the double does.</summary>
    public static long Sortable(double number) =>
        number < 0 ? -BitConverter.DoubleToInt64Bits(-number) : BitConverter.DoubleToInt64Bits(Math.Abs(number));

    public double NumberOf(long integer) => Scale is { } scale
        ? double.Parse(FormattableString.Invariant($"{integer}e{-scale}"), CultureInfo.InvariantCulture)
        : Math.Sign(integer) * BitConverter.Int64BitsToDouble(Math.Abs(integer));

    /// <summary>The least integer whose number is above the bound, or equal to it if that is included.</summary>
    internal BigInteger FirstFrom(decimal bound, bool isIncluded)
    {
        var (floor, isExact) = Scale is { } scale ? ScaledFloor(bound, scale) : DoubleFloor(bound);
        return isExact && isIncluded ? floor : floor + 1;
    }

    private static (BigInteger Floor, bool IsExact) ScaledFloor(decimal bound, int scale)
    {
        var digits = BigInteger.Parse(
            bound.ToString(CultureInfo.InvariantCulture).Replace(".", ""), CultureInfo.InvariantCulture);
        var (quotient, rest) = BigInteger.DivRem(digits * BigInteger.Pow(10, scale), BigInteger.Pow(10, bound.Scale));
        return (rest < 0 ? quotient - 1 : quotient, rest.IsZero);
    }

    // A double counts as the shortest text that it prints as, so that a stored 0.1 equals a typed 0.1.
    private static (BigInteger Floor, bool IsExact) DoubleFloor(decimal bound)
    {
        var invariant = CultureInfo.InvariantCulture;
        var nearest = double.Parse(bound.ToString(invariant), invariant);
        var order = decimal.TryParse(nearest.ToString("r", invariant), NumberStyles.Float, invariant, out var printed)
            ? printed.CompareTo(bound)
            : Math.Sign(nearest);
        return (Sortable(nearest) - (order > 0 ? 1 : 0), order == 0);
    }
}
