using System.IO.Hashing;
using System.Runtime.InteropServices;
using Lathe.Databases;
using Lathe.Index.Rows;
using Lathe.Indexer.Building.Spilling;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>
/// One end of a join, as a number for each row: an integer key itself, or else a hash. Should two hashes collide, the
/// re-check of fetched rows drops the pair.
/// </summary>
/// <param name="parentColumns">The columns referred to, which decide how values compare.</param>
internal sealed class JoinColumn(IReadOnlyList<int> columns, Column[] parentColumns, Scratch scratch, KeyGuard? guard = null)
{
    public const long Null = long.MinValue;

    /// <summary>The key's columns, and then the guard's.</summary>
    public IReadOnlyList<int> Columns { get; } = guard is null ? columns : [.. columns, guard.Column];

    public Spool<long> Values { get; } = new(scratch);

    public void Add(IRowReader row, int[] cells) => Values.Add(guard is null ? ValueOf(row, cells)
        : row.Text(cells[^1]).SequenceEqual(guard.Value) ? ValueOf(row, cells.AsSpan(..^1))
        : Null);

    private long ValueOf(IRowReader row, ReadOnlySpan<int> cells)
    {
        long hash = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            if (row.IsNull(cells[i]))
            {
                return Null;
            }

            var text = KeyText.Comparable(parentColumns[i], row.Text(cells[i]));
            if (cells.Length == 1 && Numbers.TryParseExactly(text, out var integer) && integer != Null)
            {
                return integer;
            }

            hash = (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text), seed: hash + text.Length);
        }

        return hash;
    }
}
