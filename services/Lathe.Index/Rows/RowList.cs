using System.Buffers;
using System.Runtime.CompilerServices;

namespace Lathe.Index.Rows;

/// <summary>Collects rows in pooled memory, since a growing list leaves large garbage that is slow to collect.</summary>
internal sealed class RowList : IDisposable
{
    private int[] _rows = ArrayPool<int>.Shared.Rent(256);
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row)
    {
        if (_count == _rows.Length)
        {
            Grow();
        }

        _rows[_count++] = row;
    }

    public void AddRange(int start, int end)
    {
        for (; start < end; start++)
        {
            Add(start);
        }
    }

    public int[] ToArray() => _rows[.._count];

    public void Dispose() => ArrayPool<int>.Shared.Return(_rows);

    private void Grow()
    {
        var larger = ArrayPool<int>.Shared.Rent((int)Math.Min(Array.MaxLength, 2L * _count));
        _rows.CopyTo(larger, 0);
        ArrayPool<int>.Shared.Return(_rows);
        _rows = larger;
    }
}
