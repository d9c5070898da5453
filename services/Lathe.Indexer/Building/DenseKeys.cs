using System.Runtime.CompilerServices;
using Lathe.Index.Rows;
using Lathe.Indexer.Building.Spilling;

namespace Lathe.Indexer.Building;

/// <summary>A table's rows by their keys, where those are integers that lie close together, as serial numbers do.</summary>
internal sealed class DenseKeys(long least, int[] rows)
{
    private const int MostKeysForEachRow = 8;

    /// <summary>Null if the keys span more than <paramref name="mostKeys"/>, or are few for their span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DenseKeys? Of(Spool<long> keys, long mostKeys)
    {
        var (least, greatest) = (long.MaxValue, long.MinValue);
        foreach (var key in keys)
        {
            (least, greatest) = key == JoinColumn.Null ? (least, greatest) : (Math.Min(least, key), Math.Max(greatest, key));
        }

        if (least > greatest || (ulong)(greatest - least) >= (ulong)Math.Min(mostKeys, (long)MostKeysForEachRow * keys.Count))
        {
            return null;
        }

        var (rows, row) = (new int[greatest - least + 1], 0);
        Array.Fill(rows, JoinIndex.NoParent);
        foreach (var key in keys)
        {
            if (key != JoinColumn.Null && rows[key - least] == JoinIndex.NoParent)
            {
                rows[key - least] = row;
            }

            row++;
        }

        return new DenseKeys(least, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowOf(long key) => (ulong)(key - least) < (ulong)rows.Length ? rows[key - least] : JoinIndex.NoParent;
}
