using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
    private readonly bool _isAsStored;

    private IntegerColumn(PackedReader rows, Page[] pages, long first)
    {
        (_rows, _pages, _first) = (rows, pages, first);
        _isAsStored = first == 0 && Array.TrueForAll(pages, page => page is (NoValue, 1));
    }

    public long Least { get; private init; }

    public long Greatest { get; private init; }

    /// <summary>A number is its integer over ten to this power.</summary>
    public int Scale { get; private init; }

    /// <param name="rows">A negative one stands for no row, and has no value.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<int> rows, Span<long> values)
    {
        var done = 0;
        _rows.Gather(rows, values, NoValue);
        if (_isAsStored)
        {
            return;
        }

        if (PackedReader.AreConsecutive(rows) && rows[0] >> PackedArray.PageShift == rows[^1] >> PackedArray.PageShift)
        {
            var (gap, factor) = _pages[rows[0] >> PackedArray.PageShift];
            var (gaps, nones, firsts) = (Vector256.Create(gap), Vector256.Create(NoValue), Vector256.Create(_first));
            for (; done + Vector256<long>.Count <= rows.Length; done += Vector256<long>.Count)
            {
                var stored = Vector256.Create<long>(values[done..]);
                var scaled = factor == 1 ? stored : stored * factor;
                Vector256.ConditionalSelect(Vector256.Equals(stored, gaps), nones, scaled - firsts).CopyTo(values[done..]);
            }
        }

        for (; done < rows.Length; done++)
        {
            if (rows[done] >= 0 && _pages[rows[done] >> PackedArray.PageShift] is var (gap, factor))
            {
                values[done] = values[done] == gap ? NoValue : (values[done] * factor) - _first;
            }
        }
    }

    internal static IntegerColumn OfTexts(PackedReader rows, int firstCode, int texts)
    {
        var pages = new Page[(rows.Count >> PackedArray.PageShift) + 1];
        Array.Fill(pages, new Page(TextCodes.Null, Factor: 1));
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
        Page[] scaled = [.. pages.Select(page => new Page(page.Gap ?? NoValue, FactorOf(page)))];
        return least < -Largest || greatest > Largest
            ? null
            : new IntegerColumn(rows, scaled, first: 0) { Least = (long)least, Greatest = (long)greatest, Scale = scale };
    }

    private static long Power(int exponent) => exponent <= 0 ? 1 : 10 * Power(exponent - 1);

    /// <param name="Gap">What missing rows have stored, or <see cref="NoValue"/> if there are none.</param>
    private readonly record struct Page(long Gap, long Factor);
}
