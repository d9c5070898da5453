using System.Numerics;
using Lathe.Index.Rows;

namespace Lathe.Index.Tenants;

/// <summary>A table's rows that are in a view. A bit for each row of the table tells a row's place without a search.</summary>
internal sealed class OwnRows
{
    public const int NoPlace = JoinIndex.NoParent;

    // A search takes about as long as testing this many bits.
    private const int TestsPerSearch = 16;

    private readonly ulong[] _bits;

    // For each word of bits, how many are set in those before it.
    private readonly int[] _before;

    /// <param name="rows">Their ordinals in the whole index, ascending.</param>
    public OwnRows(int[] rows)
    {
        var words = rows is [.., var last] ? (last >> 6) + 1 : 0;
        (Rows, _bits, _before) = (rows, new ulong[words], new int[words]);
        for (var place = rows.Length - 1; place >= 0; place--)
        {
            _bits[rows[place] >> 6] |= 1UL << rows[place];
            _before[rows[place] >> 6] = place;
        }
    }

    public int[] Rows { get; }

    public int PlaceOf(int row) => (uint)(row >> 6) < (uint)_bits.Length && ((_bits[row >> 6] >> row) & 1) == 1
        ? _before[row >> 6] + BitOperations.PopCount(_bits[row >> 6] & ((1UL << row) - 1))
        : NoPlace;

    /// <summary>The first index from one on at which some ascending rows have one of these, or else their length.</summary>
    public int NextIn(int[] others, int index)
    {
        var isFew = others.Length / TestsPerSearch > Rows.Length;
        while (index < others.Length && PlaceOf(others[index]) == NoPlace)
        {
            index = !isFew ? index + 1
                : SortedRows.Seek(Rows, 0, others[index]) is var next && next < Rows.Length
                    ? SortedRows.Seek(others, index, Rows[next])
                    : others.Length;
        }

        return index;
    }
}
