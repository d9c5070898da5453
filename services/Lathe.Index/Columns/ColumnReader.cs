using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lathe.Index.Blocks;
using Lathe.Model.Schema;

namespace Lathe.Index.Columns;

/// <summary>Finds the rows of one column by their values, for one request. Rows come as ascending ordinals.</summary>
public sealed class ColumnReader
{
    private const int TextOverhead = 32;

    // It divides a page, and a vector divides it.
    private const int ChunkLength = 512;

    // Beyond any moment that a 64-bit count of milliseconds can hold.
    private const decimal FarthestSecond = 1e17m;

    private readonly TypedColumn _column;
    private readonly BlockReader _blocks;
    private readonly PackedReader _rows;

    internal ColumnReader(TypedColumn column, BlockReader blocks)
    {
        (_column, _blocks) = (column, blocks);
        _rows = new PackedReader(column.Codes?.Rows ?? column.Numbers!.Rows, blocks);
    }

    /// <summary>The distinct texts of the cells that are not NULL, or null if they are not stored.</summary>
    public IReadOnlyList<string>? Texts => field ??= _column.Codes is { Texts: not null } codes ? ReadTexts(codes) : null;

    /// <summary>Null if its texts are not stored, or its numbers do not fit 64 bits at one scale.</summary>
    public IntegerColumn? Integers => field ??= Pages is { } pages
        ? IntegerColumn.OfNumbers(_rows, pages)
        : Texts is { } texts ? IntegerColumn.OfTexts(_rows, FirstCode(texts), texts.Count) : null;

    private IReadOnlyList<NumberPage>? Pages => field ??= _column.Numbers?.Read(_blocks);

    /// <summary>The rows whose number, or whose moment in whole seconds since 1970, lies within the bounds.</summary>
    public int[] Between(decimal? least, bool includesLeast, decimal? greatest, bool includesGreatest)
    {
        var pages = Pages ?? throw new InvalidOperationException("A column of text has no order.");
        if (_column.Typing.Storage == Storage.UnixMilliseconds)
        {
            (least, includesLeast) = (FirstMillisecond(least, includesLeast), true);
            (greatest, includesGreatest) = (FirstMillisecond(greatest, !includesGreatest), false);
        }

        var found = new PooledList<int>();
        for (var number = 0; number < pages.Count; number++)
        {
            var page = pages[number];
            var low = least is null ? page.Least : BigInteger.Max(page.Least, page.FirstFrom(least.Value, includesLeast));
            var high = greatest is null
                ? page.Greatest
                : BigInteger.Min(page.Greatest, page.FirstFrom(greatest.Value, !includesGreatest) - 1);
            if (page.Gap is null && low == page.Least && high == page.Greatest)
            {
                var (start, end) = RowsOf(number);
                foreach (ref var row in found.Extend(end - start))
                {
                    row = start++;
                }
            }
            else if (low <= high)
            {
                Collect(RowsOf(number), (long)low, (long)high, page.Gap, found);
            }
        }

        return found.ToArrayAndRelease();
    }

    /// <summary>The rows that <see cref="TypedColumn.Missing"/> counts.</summary>
    public int[] Missing()
    {
        var found = new PooledList<int>();
        if (_column.Codes is not null && _column.Missing > 0)
        {
            Collect((0, _rows.Count), TextCodes.Null, TextCodes.Empty, except: null, found);
        }

        for (var number = 0; number < Pages?.Count; number++)
        {
            if (Pages[number].Gap is { } gap)
            {
                Collect(RowsOf(number), gap, gap, except: null, found);
            }
        }

        return found.ToArrayAndRelease();
    }

    /// <summary>The rows whose text passes a test, which is asked once for each of <see cref="Texts"/>.</summary>
    public int[] WithText(Predicate<string> test)
    {
        var texts = Texts ?? throw new InvalidOperationException("The column's texts are not stored.");
        bool[] passes = [.. new bool[FirstCode(texts)], .. texts.Select(text => test(text))];
        var found = new PooledList<int>();
        for (var (row, end) = (0, passes.Contains(true) ? _rows.Count : 0); row < end; row++)
        {
            if (passes[CodeAt(row, passes.Length)])
            {
                found.Add(row);
            }
        }

        return found.ToArrayAndRelease();
    }

    /// <summary>Null if the cell is NULL, or <see cref="Texts"/> is.</summary>
    public string? TextAt(int row) =>
        Texts is { } texts && CodeAt(row, FirstCode(texts) + texts.Count) - FirstCode(texts) is >= 0 and var place
            ? texts[place]
            : null;

    private static int FirstCode(IReadOnlyList<string> texts) => texts is ["", ..] ? TextCodes.Empty : TextCodes.FirstFilled;

    /// <summary>Where the first whole second begins that is after the bound, or at it if that is included.</summary>
    private static decimal? FirstMillisecond(decimal? bound, bool isIncluded) => bound is { } second
        ? 1000 * (Math.Floor(Math.Clamp(second, -FarthestSecond, FarthestSecond)) + (isIncluded && second % 1 == 0 ? 0 : 1))
        : null;

    private (int Start, int End) RowsOf(int page) =>
        (page * PackedArray.PageLength, (int)Math.Min((page + 1L) * PackedArray.PageLength, _rows.Count));

    private int CodeAt(int row, int codes) =>
        _rows[row] is >= 0 and var code && code < codes ? (int)code : throw BlockReader.Damaged("a code has no text");

    /// <param name="rows">They begin where a page does.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect((int Start, int End) rows, long low, long high, long? except, PooledList<int> found)
    {
        Span<long> integers = stackalloc long[ChunkLength];
        var (lows, highs, gaps) = (Vector256.Create(low), Vector256.Create(high), Vector256.Create(except ?? 0));
        for (long start = rows.Start; start < rows.End; start += ChunkLength)
        {
            var length = (int)Math.Min(ChunkLength, rows.End - start);
            _rows.Unpack((int)start, integers[..length]);
            for (var at = 0; at < length; at += Vector256<long>.Count)
            {
                var some = Vector256.Create<long>(integers[at..]);
                var passes = Vector256.GreaterThanOrEqual(some, lows) & Vector256.LessThanOrEqual(some, highs);
                passes = except is null ? passes : Vector256.AndNot(passes, Vector256.Equals(some, gaps));
                for (var bits = passes.ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
                {
                    if (at + BitOperations.TrailingZeroCount(bits) is var place && place < length)
                    {
                        found.Add((int)start + place);
                    }
                }
            }
        }
    }

    private string[] ReadTexts(TextCodes codes)
    {
        if (_blocks.Cache.Find<string[]>(codes) is { } cached)
        {
            return cached;
        }

        var texts = new List<string>();
        var reader = new ByteReader(codes.TextBytes == 0 ? [] : codes.Texts!.Read(_blocks, 0, codes.TextBytes));
        while (!reader.AtEnd)
        {
            texts.Add(reader.ReadText());
        }

        return _blocks.Cache.Keep(codes, texts.ToArray(), (2L * codes.TextBytes) + (TextOverhead * texts.Count));
    }
}
