using Lathe.Index.Blocks;

namespace Lathe.Index.Columns;

/// <summary>
/// A column as one integer a row, read many rows at a time and by any thread. A number is its digits at one scale, a moment
/// is as the index stores it, and a text is its place among the column's texts.
/// </summary>
public sealed class IntegerColumn
{
    public const long NoValue = long.MinValue;

    /// <summary>No integer is further from zero, so two of them can be added or subtracted.</summary>
    public const long Largest = long.MaxValue / 4;

    private readonly PackedReader _rows;
    private readonly Page[] _pages;
    private readonly long _first;

    private IntegerColumn(PackedReader rows, Page[] pages, long first) => (_rows, _pages, _first) = (rows, pages, first);

    public long Least { get; private init; }

    public long Greatest { get; private init; }

    /// <summary>A number is its integer over ten to this power.</summary>
    public int Scale { get; private init; }

    /// <param name="rows">A negative one stands for no row, and has no value.</param>
    public void Read(ReadOnlySpan<int> rows, Span<long> values)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            if (rows[i] < 0)
            {
                values[i] = NoValue;
                continue;
            }

            var stored = _rows[rows[i]];
            var page = _pages[rows[i] >> PackedArray.PageShift];
            values[i] = page.HasGap && stored == page.Gap ? NoValue : (stored * page.Factor) - _first;
        }
    }

    internal static IntegerColumn OfTexts(PackedReader rows, int firstCode, int texts)
    {
        var pages = new Page[(rows.Count >> PackedArray.PageShift) + 1];
        Array.Fill(pages, new Page(HasGap: true, TextCodes.Null, Factor: 1));
        return new IntegerColumn(rows, pages, firstCode) { Greatest = Math.Max(0, texts - 1) };
    }

    /// <summary>Null if the numbers do not all fit at one scale.</summary>
    internal static IntegerColumn? OfNumbers(PackedReader rows, IReadOnlyList<NumberPage> pages)
    {
        var filled = pages.Where(page => page.Least <= page.Greatest).ToList();
        if (filled.Exists(page => page.Scale is null))
        {
            return null;
        }

        var scale = filled.Max(page => page.Scale) ?? 0;
        long FactorOf(NumberPage page) => Power(scale - (page.Scale ?? 0));
        var least = filled.Min(page => (Int128?)page.Least * FactorOf(page)) ?? 0;
        var greatest = filled.Max(page => (Int128?)page.Greatest * FactorOf(page)) ?? 0;
        Page[] scaled = [.. pages.Select(page => new Page(page.Gap is not null, page.Gap ?? 0, FactorOf(page)))];
        return least < -Largest || greatest > Largest
            ? null
            : new IntegerColumn(rows, scaled, first: 0) { Least = (long)least, Greatest = (long)greatest, Scale = scale };
    }

    private static long Power(int exponent) => exponent <= 0 ? 1 : 10 * Power(exponent - 1);

    private readonly record struct Page(bool HasGap, long Gap, long Factor);
}
