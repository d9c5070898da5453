using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lathe.Text;

namespace Lathe.Index.Blocks;

/// <summary>
/// Numbers texts from 0 as they first come. Unlike a dictionary it makes no object for each, and a build meets millions.
/// </summary>
public sealed class DistinctTexts
{
    private const int LeastSlots = 64;

    // Unknown to whoever writes the texts, who could otherwise make them all collide.
    private readonly long _seed = Random.Shared.NextInt64();
    private readonly PooledList<char> _characters = new();
    private readonly PooledList<int> _ends = new();

    // At most half are taken.
    private PooledList<Slot> _slots = new();

    public int Count => _ends.Count;

    public int Characters => _characters.Count;

    public ReadOnlySpan<char> this[int number]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _characters.Items[(number == 0 ? 0 : _ends.Items[number - 1]).._ends.Items[number]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NumberOf(ReadOnlySpan<char> text)
    {
        if (2 * Count >= _slots.Count)
        {
            Grow();
        }

        var packed = ShortText.Pack(text);
        var key = packed != 0 ? packed : XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text), _seed);
        var slots = _slots.Items;
        var at = PlaceOf(key, slots.Length);
        for (; slots[at].Mark is var mark and not 0; at = (at + 1) & (slots.Length - 1))
        {
            if (slots[at].Key == key && (packed != 0 ? mark > 0 : mark < 0 && this[~mark].SequenceEqual(text)))
            {
                return Math.Abs(mark) - 1;
            }
        }

        text.CopyTo(_characters.Extend(text.Length));
        _ends.Add(_characters.Count);
        slots[at] = new Slot(key, packed != 0 ? Count : -Count);
        return Count - 1;
    }

    /// <summary>The numbers, in the ordinal order of their texts. The caller releases the list.</summary>
    public PooledList<int> InOrder()
    {
        var order = new PooledList<int>();
        var numbers = order.Extend(Count);
        for (var number = 0; number < numbers.Length; number++)
        {
            numbers[number] = number;
        }

        var room = new PooledList<ulong>();
        Sort(numbers, room.Extend(Count), agreed: 0);
        room.Release();
        return order;
    }

    /// <summary>Empties it and gives its memory back.</summary>
    public void Release()
    {
        _characters.Release();
        _ends.Release();
        _slots.Release();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(ulong key, int slots) =>
        (int)(Math.BigMul(key ^ (ulong)_seed, 0x9E3779B97F4A7C15, out var low) ^ (low >> 32)) & (slots - 1);

    /// <summary>Sorts texts that agree in their first characters by the next three, and then those that still agree.</summary>
    private void Sort(Span<int> numbers, Span<ulong> keys, int agreed)
    {
        for (var at = 0; at < numbers.Length; at++)
        {
            var text = this[numbers[at]];
            keys[at] = (CodeAt(text, agreed) << 34) | (CodeAt(text, agreed + 1) << 17) | CodeAt(text, agreed + 2);
        }

        keys.Sort(numbers);
        for (int start = 0, end = 1; start < numbers.Length; start = end++)
        {
            while (end < numbers.Length && keys[end] == keys[start])
            {
                end++;
            }

            if (end - start > 1)
            {
                Sort(numbers[start..end], keys[start..end], agreed + 3);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong CodeAt(ReadOnlySpan<char> text, int place) => place < text.Length ? text[place] + 1UL : 0;

    private void Grow()
    {
        var larger = new PooledList<Slot>();
        var slots = larger.Extend(Math.Max(LeastSlots, 2 * _slots.Count));
        slots.Clear();
        foreach (var slot in _slots.Items)
        {
            if (slot.Mark != 0)
            {
                var at = PlaceOf(slot.Key, slots.Length);
                while (slots[at].Mark != 0)
                {
                    at = (at + 1) & (slots.Length - 1);
                }

                slots[at] = slot;
            }
        }

        _slots.Release();
        _slots = larger;
    }

    /// <param name="Key">A short text itself, so that finding it reads no other memory. For any other, its hash.</param>
    /// <param name="Mark">One more than the text's number, and negative beside a hash. Zero in a free slot.</param>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(ulong Key, int Mark);
}
