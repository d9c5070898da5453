using System.Runtime.CompilerServices;
using System.Text;

namespace Lathe.Index.Blocks;

/// <summary>A growing buffer of variable-length numbers and length-prefixed text. A struct, since each term has one.</summary>
public struct ByteWriter
{
    private byte[]? _bytes;

    public int Length { get; private set; }

    public readonly ReadOnlySpan<byte> Written => _bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteByte(byte value)
    {
        if (Length < _bytes?.Length)
        {
            _bytes[Length++] = value;
        }
        else
        {
            Extend(1)[0] = value;
        }
    }

    /// <summary>Writes a number that is not negative, seven bits to a byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNumber(long number)
    {
        for (; number >= 0x80; number >>= 7)
        {
            WriteByte((byte)(number | 0x80));
        }

        WriteByte((byte)number);
    }

    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        WriteNumber(bytes.Length);
        Append(bytes);
    }

    /// <summary>Writes bytes without their length.</summary>
    public void Append(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Extend(bytes.Length));

    public void WriteText(ReadOnlySpan<char> text)
    {
        if (text.Length < 0x80 && TryWriteAscii(text))
        {
            return;
        }

        var length = Encoding.UTF8.GetByteCount(text);
        WriteNumber(length);
        Encoding.UTF8.GetBytes(text, Extend(length));
    }

    // An encoder takes longer to get going than a word takes to copy.
    private bool TryWriteAscii(ReadOnlySpan<char> text)
    {
        var bytes = Extend(1 + text.Length);
        var seen = 0;
        bytes[0] = (byte)text.Length;
        for (var at = 0; at < text.Length; at++)
        {
            bytes[at + 1] = (byte)text[at];
            seen |= text[at];
        }

        Length -= seen < 0x80 ? 0 : bytes.Length;
        return seen < 0x80;
    }

    private Span<byte> Extend(int count)
    {
        if (_bytes is null || Length + count > _bytes.Length)
        {
            Array.Resize(ref _bytes, Math.Max(8, Length + Math.Max(count, Length / 2)));
        }

        Length += count;
        return _bytes.AsSpan(Length - count, count);
    }
}
