using System.Text.Json.Serialization;

namespace Lathe.Index.Blocks;

/// <summary>A run of bytes of any length, cut into blocks of one size.</summary>
/// <param name="IsIndirect">See <see cref="BlockList"/>.</param>
public sealed record Blob(IReadOnlyList<BlockId> Blocks, bool IsIndirect = false)
{
    public const int BlockSize = 64 * 1024;

    [JsonIgnore]
    public BlockList List => new(Blocks, IsIndirect);

    internal ReadOnlySpan<byte> Read(BlockReader reader, long offset, int length)
    {
        if (length == 0 || offset < 0 || length < 0 || offset > (List.Capacity * BlockSize) - length)
        {
            throw BlockReader.Damaged("an offset is out of range");
        }

        var first = Part(reader, offset, length);
        if (first.Length == length)
        {
            return first;
        }

        var whole = new byte[length];
        for (var done = 0; done < length;)
        {
            var part = Part(reader, offset + done, length - done);
            part.CopyTo(whole.AsSpan(done));
            done += part.Length;
        }

        return whole;
    }

    private ReadOnlySpan<byte> Part(BlockReader reader, long offset, int wanted)
    {
        var block = reader.Read(List.At((int)(offset / BlockSize), reader));
        var start = (int)(offset % BlockSize);
        return start < block.Length
            ? block.AsSpan(start, Math.Min(wanted, block.Length - start))
            : throw BlockReader.Damaged("a block ends too soon");
    }
}

public sealed class BlobWriter(BlockSink sink)
{
    private readonly List<BlockId> _blocks = [];
    private readonly List<byte> _pending = [];

    public long Length { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        Length += bytes.Length;
        while (!bytes.IsEmpty)
        {
            var taken = Math.Min(bytes.Length, Blob.BlockSize - _pending.Count);
            _pending.AddRange(bytes[..taken]);
            bytes = bytes[taken..];
            if (_pending.Count == Blob.BlockSize)
            {
                Flush();
            }
        }
    }

    public Blob Finish()
    {
        if (_pending.Count > 0)
        {
            Flush();
        }

        var list = BlockList.Write(_blocks, sink);
        return new Blob(list.Ids, list.IsIndirect);
    }

    private void Flush()
    {
        _blocks.Add(sink([.. _pending]));
        _pending.Clear();
    }
}
