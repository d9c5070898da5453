using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Lathe.Index.Blocks;

/// <summary>One page of a <see cref="PackedArray"/>, read in place.</summary>
internal sealed class PackedPage
{
    // So many values take a whole number of bytes, whatever their width.
    private const int Octet = 8;

    private readonly byte[] _bytes;
    private readonly long _least;
    private readonly int _bits;
    private readonly ulong _mask;

    public PackedPage(byte[] bytes, int length)
    {
        if (bytes.Length < PackedArray.HeaderSize || bytes.Length != PackedArray.PageSize(length, bytes[sizeof(long)]))
        {
            throw BlockReader.Damaged("a page has the wrong size");
        }

        (_bytes, _least, _bits) = (bytes, BinaryPrimitives.ReadInt64LittleEndian(bytes), bytes[sizeof(long)]);
        _mask = _bits == 64 ? ulong.MaxValue : (1UL << _bits) - 1;
    }

    public long this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var bit = place * _bits;
            var word = BinaryPrimitives.ReadUInt64LittleEndian(_bytes.AsSpan(PackedArray.HeaderSize + (bit >> 3), sizeof(long)));
            return _least + (long)((word >> (bit & 7)) & _mask);
        }
    }

    /// <summary>The values from a place on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unpack(int place, Span<long> values)
    {
        var done = 0;
        for (; done < values.Length && (place + done) % Octet != 0; done++)
        {
            values[done] = this[place + done];
        }

        done += Avx2.IsSupported && values.Length - done >= 4 * Octet ? UnpackOctets(place + done, values[done..]) : 0;
        for (; done < values.Length; done++)
        {
            values[done] = this[place + done];
        }
    }

    /// <summary>
    /// Two values lie within 16 bytes. A shuffle gives each the 8 bytes from its first, and a shift drops the bits before it.
    /// Returns how many values it did.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int UnpackOctets(int place, Span<long> values)
    {
        const ulong EightBytes = 0x0706050403020100, EachByte = 0x0101010101010101;
        var bits = _bits;
        var (low, high) = (Vector256.Create(0UL, 1, 2, 3) * (ulong)bits, Vector256.Create(4UL, 5, 6, 7) * (ulong)bits);
        static Vector256<byte> Picks(Vector256<ulong> firstBits) => Vector256.Create(
            EightBytes,
            EightBytes + (((firstBits[1] >> 3) - (firstBits[0] >> 3)) * EachByte),
            EightBytes,
            EightBytes + (((firstBits[3] >> 3) - (firstBits[2] >> 3)) * EachByte)).AsByte();
        var (lowPicks, highPicks) = (Picks(low), Picks(high));
        var (lowShifts, highShifts) = (low & Vector256.Create(7UL), high & Vector256.Create(7UL));
        var (second, third, fourth) = ((2 * bits) >> 3, (4 * bits) >> 3, (6 * bits) >> 3);
        var (least, mask) = (Vector256.Create(_least), Vector256.Create(_mask));

        ReadOnlySpan<byte> bytes = _bytes.AsSpan(PackedArray.HeaderSize + (place / Octet * bits));
        var done = 0;
        for (; done + Octet <= values.Length && fourth + Vector128<byte>.Count <= bytes.Length; done += Octet)
        {
            var first = Avx2.Shuffle(Vector256.Create(Vector128.Create(bytes), Vector128.Create(bytes[second..])), lowPicks);
            var last = Avx2.Shuffle(
                Vector256.Create(Vector128.Create(bytes[third..]), Vector128.Create(bytes[fourth..])), highPicks);
            (least + (Avx2.ShiftRightLogicalVariable(first.AsUInt64(), lowShifts) & mask).AsInt64()).CopyTo(values[done..]);
            (least + (Avx2.ShiftRightLogicalVariable(last.AsUInt64(), highShifts) & mask).AsInt64()).CopyTo(values[(done + 4)..]);
            bytes = bytes[bits..];
        }

        return done;
    }
}
