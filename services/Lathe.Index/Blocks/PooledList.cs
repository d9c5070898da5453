using System.Buffers;
using System.Runtime.CompilerServices;

namespace Lathe.Index.Blocks;

/// <summary>A list in pooled memory. A plain one leaves large garbage as it grows, which is slow to collect.</summary>
public sealed class PooledList<T>
{
    private const int LeastRoom = 256;

    private T[] _items = [];

    public int Count { get; private set; }

    /// <summary>Valid until the list grows or is released.</summary>
    public Span<T> Items
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_items, 0, Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _items.Length)
        {
            Grow(Count + 1);
        }

        _items[Count++] = item;
    }

    /// <summary>Adds items for the caller to fill in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(int count)
    {
        if (Count + count > _items.Length)
        {
            Grow(Count + count);
        }

        Count += count;
        return new Span<T>(_items, Count - count, count);
    }

    public void Clear() => Count = 0;

    /// <summary>Empties it and gives its memory back.</summary>
    public void Release()
    {
        Replace([]);
        Count = 0;
    }

    public T[] ToArrayAndRelease()
    {
        var items = Items.ToArray();
        Release();
        return items;
    }

    private void Grow(int needed)
    {
        var larger = ArrayPool<T>.Shared.Rent((int)Math.Clamp(Math.Max(2L * _items.Length, needed), LeastRoom, Array.MaxLength));
        Items.CopyTo(larger);
        Replace(larger);
    }

    private void Replace(T[] items)
    {
        ArrayPool<T>.Shared.Return(_items, clearArray: RuntimeHelpers.IsReferenceOrContainsReferences<T>());
        _items = items;
    }
}
