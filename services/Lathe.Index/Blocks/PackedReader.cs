using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Lathe.Index.Blocks;

/// <summary>Reads a <see cref="PackedArray"/> for one request, holding on to the pages that it touches.</summary>
internal sealed class PackedReader(PackedArray array, BlockReader blocks)
{
    private readonly Page?[] _pages = new Page?[(array.Count + (PackedArray.PageLength - 1L)) / PackedArray.PageLength];
    private readonly int _count = array.Count;

    public int Count => _count;

    public long this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)index >= (uint)_count)
            {
                throw BlockReader.Damaged("an ordinal is out of range");
            }

            var page = _pages[index >> PackedArray.PageShift] ?? Load(index >> PackedArray.PageShift);
            var bit = (index & (PackedArray.PageLength - 1)) * page.Bits;
            var word = BinaryPrimitives.ReadUInt64LittleEndian(page.Bytes.AsSpan(PackedArray.HeaderSize + (bit >> 3)));
            return page.Least + (long)((word >> (bit & 7)) & page.Mask);
        }
    }

    /// <summary>The values from <paramref name="start"/> on, which must all lie in one page.</summary>
    public void Unpack(int start, Span<long> values)
    {
        var (bytes, least, bits, mask) = _pages[start >> PackedArray.PageShift] ?? Load(start >> PackedArray.PageShift);
        var bit = (start & (PackedArray.PageLength - 1)) * bits;
        for (var i = 0; i < values.Length; i++, bit += bits)
        {
            var word = BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(PackedArray.HeaderSize + (bit >> 3)));
            values[i] = least + (long)((word >> (bit & 7)) & mask);
        }
    }

    private Page Load(int number)
    {
        var bytes = blocks.Read(array.List.At(number, blocks));
        var length = Math.Min(PackedArray.PageLength, _count - (number << PackedArray.PageShift));
        if (bytes.Length < PackedArray.HeaderSize || bytes.Length != PackedArray.PageSize(length, bytes[sizeof(long)]))
        {
            throw BlockReader.Damaged("a page has the wrong size");
        }

        int bits = bytes[sizeof(long)];
        var mask = bits == 64 ? ulong.MaxValue : (1UL << bits) - 1;
        return _pages[number] = new Page(bytes, BinaryPrimitives.ReadInt64LittleEndian(bytes), bits, mask);
    }

    private sealed record Page(byte[] Bytes, long Least, int Bits, ulong Mask);
}
