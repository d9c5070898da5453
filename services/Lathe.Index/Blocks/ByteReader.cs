using System.Runtime.CompilerServices;
using System.Text;

namespace Lathe.Index.Blocks;

/// <summary>Reads what <see cref="ByteWriter"/> wrote.</summary>
public ref struct ByteReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Offset { get; private set; }

    public readonly bool AtEnd => Offset == _bytes.Length;

    public byte ReadByte() => AtEnd ? throw BlockReader.Damaged("a block ends too soon") : _bytes[Offset++];

    public long ReadLong()
    {
        long number = 0;
        for (var shift = 0; shift < 63; shift += 7)
        {
            var next = ReadByte();
            number |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return number;
            }
        }

        throw BlockReader.Damaged("a number has no end");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadInt() => Offset < _bytes.Length && _bytes[Offset] < 0x80 ? _bytes[Offset++] : ReadLongerInt();

    /// <summary>Reads how many items follow, each of at least one byte.</summary>
    public int ReadCount() =>
        ReadInt() is var count && count <= _bytes.Length - Offset ? count : throw BlockReader.Damaged("a count is too large");

    public ReadOnlySpan<byte> ReadBytes()
    {
        var length = ReadCount();
        Offset += length;
        return _bytes.Slice(Offset - length, length);
    }

    public string ReadText() => Encoding.UTF8.GetString(ReadBytes());

    private int ReadLongerInt() =>
        ReadLong() is var number and <= int.MaxValue ? (int)number : throw BlockReader.Damaged("a number is too large");
}
