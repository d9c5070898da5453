using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Lathe.Index.Blocks;

/// <summary>Reads a <see cref="PackedArray"/> for one request, holding on to the pages that it touches.</summary>
internal sealed class PackedReader(PackedArray array, BlockReader blocks)
{
    private readonly PackedPage?[] _pages =
        new PackedPage?[(array.Count + (PackedArray.PageLength - 1L)) / PackedArray.PageLength];

    private readonly int _count = array.Count;

    public int Count => _count;

    public long this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)index < (uint)_count ? PageOf(index)[index & (PackedArray.PageLength - 1)] : OutOfRange();
    }

    /// <summary>Whether there are some, and each is one more than the one before. Those can be unpacked together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AreConsecutive(ReadOnlySpan<int> indexes)
    {
        if (indexes is not [>= 0, ..] || indexes[^1] - indexes[0] != indexes.Length - 1)
        {
            return false;
        }

        var at = 0;
        while (at + Vector256<int>.Count <= indexes.Length
            && Vector256.Create(indexes[at..]) == Vector256<int>.Indices + Vector256.Create(indexes[0] + at))
        {
            at += Vector256<int>.Count;
        }

        while (at < indexes.Length && indexes[at] == indexes[0] + at)
        {
            at++;
        }

        return at == indexes.Length;
    }

    /// <summary>The values from <paramref name="start"/> on.</summary>
    public void Unpack(int start, Span<long> values)
    {
        if (start < 0 || start > _count - values.Length)
        {
            OutOfRange();
        }

        while (!values.IsEmpty)
        {
            var place = start & (PackedArray.PageLength - 1);
            var length = Math.Min(values.Length, PackedArray.PageLength - place);
            PageOf(start).Unpack(place, values[..length]);
            values = values[length..];
            start += length;
        }
    }

    /// <summary>The values at some indexes, and <paramref name="none"/> for a negative one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(ReadOnlySpan<int> indexes, Span<long> values, long none)
    {
        values = values[..indexes.Length];
        if (AreConsecutive(indexes))
        {
            Unpack(indexes[0], values);
            return;
        }

        for (var i = 0; i < indexes.Length; i++)
        {
            values[i] = indexes[i] < 0 ? none : this[indexes[i]];
        }
    }

    private static long OutOfRange() => throw BlockReader.Damaged("an ordinal is out of range");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PackedPage PageOf(int index) => _pages[index >> PackedArray.PageShift] ?? Load(index >> PackedArray.PageShift);

    private PackedPage Load(int number) => _pages[number] = new PackedPage(
        blocks.Read(array.List.At(number, blocks)), Math.Min(PackedArray.PageLength, _count - (number << PackedArray.PageShift)));
}
