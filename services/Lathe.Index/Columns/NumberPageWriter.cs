using Lathe.Index.Blocks;

namespace Lathe.Index.Columns;

/// <summary>Writes a column's numbers a page at a time: as decimals of one scale if they fit, and else as doubles.</summary>
public sealed class NumberPageWriter(BlockSink sink)
{
    // As many digits as a 64-bit integer always holds.
    private const int GreatestScale = 18;

    private readonly List<ExactNumber?> _pending = [];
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
        _pending.Capacity = 0;
        return _isExact ? NumberPages.Write(_integers.Finish(), _pages, sink) : null;
    }

    private void SkipTo(int row)
    {
        while (_rows < row)
        {
            Append(null);
        }
    }

    private void Append(ExactNumber? number)
    {
        _pending.Add(number);
        if (++_rows % PackedArray.PageLength == 0)
        {
            Flush();
        }
    }

    private void Flush()
    {
        if (_isExact && _pending.Count > 0)
        {
            var integers = new long[_pending.Count];
            int? scale = Math.Max(0, _pending.Max(number => number?.Scale) ?? 0);
            scale = scale <= GreatestScale && TryFill(integers, scale) ? scale : null;
            _isExact = scale is not null || TryFill(integers, scale: null);
            if (_isExact)
            {
                _pages.Add(Write(integers, scale));
            }
        }

        _pending.Clear();
    }

    private bool TryFill(long[] integers, int? scale)
    {
        for (var i = 0; i < integers.Length; i++)
        {
            if (_pending[i] is { } number && !TryConvert(number, scale, out integers[i]))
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

    private NumberPage Write(long[] integers, int? scale)
    {
        var (least, greatest, hasGaps) = (long.MaxValue, long.MinValue, false);
        for (var i = 0; i < integers.Length; i++)
        {
            hasGaps |= _pending[i] is null;
            if (_pending[i] is not null)
            {
                (least, greatest) = (Math.Min(least, integers[i]), Math.Max(greatest, integers[i]));
            }
        }

        (least, greatest) = least > greatest ? (1, 0) : (least, greatest);
        long? gap = hasGaps ? Unused(integers, greatest) : null;
        for (var i = 0; i < integers.Length; i++)
        {
            _integers.Add(_pending[i] is null ? gap!.Value : integers[i]);
        }

        return new NumberPage(least, greatest, scale, gap);
    }

    // An integer next to the others keeps the page narrow.
    private static long Unused(long[] integers, long greatest)
    {
        if (greatest < long.MaxValue)
        {
            return greatest + 1;
        }

        var used = integers.ToHashSet();
        while (used.Contains(greatest))
        {
            greatest--;
        }

        return greatest;
    }
}
