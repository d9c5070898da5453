using System.Buffers;
using System.Numerics;

namespace Lathe.Index.Rows;

/// <summary>Sets of rows as ascending arrays of ordinals. The arrays are shared, so none is ever changed.</summary>
public static class SortedRows
{
    // From here on, setting a bit for each row and reading the bits back is faster than sorting.
    private const int ManyRows = 512;
    private const int WordsForEachRow = 16;

    public static int[] Intersect(int[] first, int[] second)
    {
        var (few, many) = first.Length <= second.Length ? (first, second) : (second, first);
        var common = new List<int>();
        var at = 0;
        foreach (var row in few)
        {
            at = Seek(many, at, row);
            if (at == many.Length)
            {
                break;
            }

            if (many[at] == row)
            {
                common.Add(row);
            }
        }

        return common.Count == few.Length ? few : [.. common];
    }

    public static int[] Except(int[] rows, int[] unwanted) => Array.FindAll(rows, row => !Contains(unwanted, row));

    public static bool Contains(int[] rows, int row) => rows.AsSpan().BinarySearch(row) >= 0;

    /// <summary>Sorts a list and drops its repeats.</summary>
    public static int[] From(List<int> rows)
    {
        if (rows.Count >= ManyRows && rows.Max() is var greatest && greatest / 64 <= WordsForEachRow * rows.Count)
        {
            return FromBits(rows, greatest);
        }

        rows.Sort();
        var kept = 0;
        for (var i = 0; i < rows.Count; i++)
        {
            if (kept == 0 || rows[i] != rows[kept - 1])
            {
                rows[kept++] = rows[i];
            }
        }

        rows.RemoveRange(kept, rows.Count - kept);
        return [.. rows];
    }

    /// <summary>
    /// The first place from <paramref name="start"/> on whose row is not below the wanted one, found by galloping.
    /// </summary>
    public static int Seek(int[] rows, int start, int wanted)
    {
        var step = 1;
        var end = start;
        while (end < rows.Length && rows[end] < wanted)
        {
            start = end + 1;
            end += step;
            step *= 2;
        }

        if (start == end)
        {
            return start;
        }

        var found = rows.AsSpan(start, Math.Min(end, rows.Length) - start).BinarySearch(wanted);
        return start + (found >= 0 ? found : ~found);
    }

    private static int[] FromBits(List<int> rows, int greatest)
    {
        var rented = ArrayPool<ulong>.Shared.Rent((greatest / 64) + 1);
        var bits = rented.AsSpan(0, (greatest / 64) + 1);
        bits.Clear();
        foreach (var row in rows)
        {
            bits[row >> 6] |= 1UL << row;
        }

        rows.Clear();
        for (var word = 0; word < bits.Length; word++)
        {
            for (var rest = bits[word]; rest != 0; rest &= rest - 1)
            {
                rows.Add((word << 6) + BitOperations.TrailingZeroCount(rest));
            }
        }

        ArrayPool<ulong>.Shared.Return(rented);
        return [.. rows];
    }
}
