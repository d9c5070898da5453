using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Lathe.Index.Blocks;

/// <summary>
/// An array of integers in pages that load on demand. A page holds its least value, a width in bits, and each value's
/// distance from the least in that width, so it is read in place without being decoded.
/// </summary>
/// <param name="IsIndirect">See <see cref="BlockList"/>.</param>
public sealed record PackedArray(int Count, IReadOnlyList<BlockId> Pages, bool IsIndirect = false)
{
    public const int PageLength = 1 << PageShift;

    internal const int PageShift = 14;
    internal const int HeaderSize = sizeof(long) + 1;

    // A value is read with one 64-bit load from a byte boundary, which reaches this many bits at any offset.
    private const int WidestPacked = 56;

    [JsonIgnore]
    public BlockList List => new(Pages, IsIndirect);

    internal static int PageSize(int length, int bits) => HeaderSize + (length * bits / 8) + sizeof(long);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static byte[] Pack(ReadOnlySpan<long> values)
    {
        var (least, greatest) = (long.MaxValue, long.MinValue);
        foreach (var value in values)
        {
            (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
        }

        var bits = 64 - BitOperations.LeadingZeroCount((ulong)(greatest - least));
        bits = bits > WidestPacked ? 64 : bits;

        var page = new byte[PageSize(values.Length, bits)];
        BinaryPrimitives.WriteInt64LittleEndian(page, least);
        page[sizeof(long)] = (byte)bits;
        var (word, filled, at) = (0UL, 0, HeaderSize);
        foreach (var value in bits > 0 ? values : [])
        {
            // Whole bytes leave the word, and the bits of the last, unfinished one stay.
            word |= (ulong)(value - least) << filled;
            BinaryPrimitives.WriteUInt64LittleEndian(page.AsSpan(at), word);
            filled += bits;
            (word, at, filled) = (bits == 64 ? 0 : word >> (filled & ~7), at + (filled >> 3), filled & 7);
        }

        return page;
    }
}
