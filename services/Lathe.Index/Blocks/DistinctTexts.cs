using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    // Each holds a text's hash and one more than its number, or else zero. At most half are taken.
    private PooledList<ulong> _slots = new();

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

        var hash = (uint)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text), _seed);
        var slots = _slots.Items;
        var at = (int)hash & (slots.Length - 1);
        for (; slots[at] != 0; at = (at + 1) & (slots.Length - 1))
        {
            if (slots[at] >> 32 == hash && (int)slots[at] - 1 is var number && this[number].SequenceEqual(text))
            {
                return number;
            }
        }

        text.CopyTo(_characters.Extend(text.Length));
        _ends.Add(_characters.Count);
        slots[at] = ((ulong)hash << 32) | (uint)Count;
        return Count - 1;
    }

    /// <summary>Puts some numbers in the ordinal order of their texts, which agree in their first characters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(Span<int> numbers, int agreed = 0)
    {
        // Each is parted from the others by one character, so that no common beginning is compared twice.
        while (numbers.Length > 1)
        {
            var (pivot, less, greater) = (CharacterAt(numbers[numbers.Length / 2], agreed), 0, numbers.Length);
            for (var at = 0; at < greater;)
            {
                var (number, character) = (numbers[at], CharacterAt(numbers[at], agreed));
                var place = character < pivot ? less++ : character > pivot ? --greater : at;
                (numbers[at], numbers[place]) = (numbers[place], number);
                at += character > pivot ? 0 : 1;
            }

            // Only parts of at most half the size are sorted by a call, which keeps the stack shallow.
            Span<int> low = numbers[..less], same = numbers[less..greater], high = numbers[greater..];
            var longest = Math.Max(same.Length, Math.Max(low.Length, high.Length));
            var (isLow, isSame) = (low.Length == longest, low.Length != longest && same.Length == longest);
            Sort(isLow ? high : low, agreed);
            Sort(isSame ? high : same, isSame ? agreed : agreed + 1);
            numbers = isLow ? low : isSame ? same : high;
            agreed += isSame ? 1 : 0;
        }
    }

    /// <summary>Empties it and gives its memory back.</summary>
    public void Release()
    {
        _characters.Release();
        _ends.Release();
        _slots.Release();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CharacterAt(int number, int place) => this[number] is var text && place < text.Length ? text[place] : -1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var larger = new PooledList<ulong>();
        var slots = larger.Extend(Math.Max(LeastSlots, 2 * _slots.Count));
        slots.Clear();
        foreach (var slot in _slots.Items)
        {
            var at = (int)(slot >> 32) & (slots.Length - 1);
            while (slot != 0 && slots[at] != 0)
            {
                at = (at + 1) & (slots.Length - 1);
            }

            slots[at] |= slot;
        }

        _slots.Release();
        _slots = larger;
    }
}
