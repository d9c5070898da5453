using System.Buffers.Binary;
using System.Numerics;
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
        for (var i = 0; bits > 0 && i < values.Length; i++)
        {
            var slot = page.AsSpan(HeaderSize + (i * bits / 8));
            var shifted = (ulong)(values[i] - least) << (i * bits % 8);
            BinaryPrimitives.WriteUInt64LittleEndian(slot, BinaryPrimitives.ReadUInt64LittleEndian(slot) | shifted);
        }

        return page;
    }
}
