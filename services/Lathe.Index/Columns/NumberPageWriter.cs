using System.Runtime.CompilerServices;
using Lathe.Index.Blocks;

namespace Lathe.Index.Columns;

/// <summary>Writes a column's numbers a page at a time: as decimals of one scale if they fit, and else as doubles.</summary>
public sealed class NumberPageWriter(BlockSink sink)
{
    // As many digits as a 64-bit integer always holds.
    private const int GreatestScale = 18;

    private const int Missing = int.MinValue;

    // The page so far. A missing row has that for its scale.
    private readonly PooledList<ExactNumber> _pending = new();
    private readonly PooledList<long> _scaled = new();
    private readonly List<NumberPage> _pages = [];
    private readonly PackedWriter _integers = new(sink);
    private bool _isExact = true;
    private int _rows;

    public IReadOnlyList<NumberPage> Pages => _pages;

    /// <summary>Rows come in order. Those that are left out are missing.</summary>
    public void Add(int row, ExactNumber number)
    {
        SkipTo(row);
        Append(number);
    }

    /// <summary>Null if some number cannot be kept exactly.</summary>
    public NumberPages? Finish(int rows)
    {
        SkipTo(rows);
        Flush();
        _pending.Release();
        _scaled.Release();
        return _isExact ? NumberPages.Write(_integers.Finish(), _pages, sink) : null;
    }

    private void SkipTo(int row)
    {
        while (_rows < row)
        {
            Append(new ExactNumber(0, Missing));
        }
    }

    private void Append(ExactNumber number)
    {
        _pending.Add(number);
        if (++_rows % PackedArray.PageLength == 0)
        {
            Flush();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush()
    {
        if (_isExact && _pending.Count > 0)
        {
            var integers = _scaled.Extend(_pending.Count);
            var finest = 0;
            foreach (var number in _pending.Items)
            {
                finest = Math.Max(finest, number.Scale);
            }

            int? scale = finest <= GreatestScale && TryFill(integers, finest) ? finest : null;
            _isExact = scale is not null || TryFill(integers, scale: null);
            if (_isExact)
            {
                _pages.Add(Write(integers, scale));
            }
        }

        _pending.Clear();
        _scaled.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFill(Span<long> integers, int? scale)
    {
        var pending = _pending.Items;
        for (var i = 0; i < integers.Length; i++)
        {
            integers[i] = pending[i].Digits;
            if (pending[i].Scale != scale && pending[i].Scale != Missing && !TryConvert(pending[i], scale, out integers[i]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryConvert(ExactNumber number, int? scale, out long integer)
    {
        if (scale is not null)
        {
            return number.TryRescale(scale.Value, out integer);
        }

        var isExact = number.TryToDouble(out var nearest);
        integer = NumberPage.Sortable(nearest);
        return isExact;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NumberPage Write(Span<long> integers, int? scale)
    {
        var pending = _pending.Items;
        var (least, greatest, hasGaps) = (long.MaxValue, long.MinValue, false);
        for (var i = 0; i < integers.Length; i++)
        {
            hasGaps |= pending[i].Scale == Missing;
            if (pending[i].Scale != Missing)
            {
                (least, greatest) = (Math.Min(least, integers[i]), Math.Max(greatest, integers[i]));
            }
        }

        (least, greatest) = least > greatest ? (1, 0) : (least, greatest);
        long? gap = hasGaps ? Unused(integers, greatest) : null;
        for (var i = 0; i < integers.Length; i++)
        {
            _integers.Add(pending[i].Scale == Missing ? gap!.Value : integers[i]);
        }

        return new NumberPage(least, greatest, scale, gap);
    }

    // An integer next to the others keeps the page narrow.
    private static long Unused(Span<long> integers, long greatest)
    {
        if (greatest < long.MaxValue)
        {
            return greatest + 1;
        }

        var used = integers.ToArray().ToHashSet();
        while (used.Contains(greatest))
        {
            greatest--;
        }

        return greatest;
    }
}
