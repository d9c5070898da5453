using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Lathe.Index.Blocks;

/// <summary>A block's address: the hash of its content. A version's name is the id of its manifest.</summary>
[JsonConverter(typeof(BlockIdConverter))]
public readonly record struct BlockId
{
    private const int Digits = 32;

    // No method that handles a struct with a UInt128 in it can be precompiled.
    private readonly ulong _high;
    private readonly ulong _low;

    public BlockId(UInt128 hash) => (_high, _low) = ((ulong)(hash >> 64), (ulong)hash);

    private BlockId(ReadOnlySpan<byte> hash) =>
        (_high, _low) = (BinaryPrimitives.ReadUInt64BigEndian(hash), BinaryPrimitives.ReadUInt64BigEndian(hash[sizeof(ulong)..]));

    public UInt128 Hash => new(_high, _low);

    public static BlockId Of(ReadOnlySpan<byte> content)
    {
        Span<byte> hash = stackalloc byte[Digits / 2];
        XxHash128.Hash(content, hash);
        return new BlockId(hash);
    }

    public static bool TryParse(string? text, out BlockId id)
    {
        Span<byte> hash = stackalloc byte[Digits / 2];
        var isHex = text?.Length == Digits && Convert.FromHexString(text, hash, out _, out _) == OperationStatus.Done;
        id = new BlockId(hash);
        return isHex;
    }

    public override string ToString() => $"{_high:x16}{_low:x16}";
}

public sealed class BlockIdConverter : JsonConverter<BlockId>
{
    public override BlockId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        BlockId.TryParse(reader.GetString(), out var id) ? id : throw new JsonException("Not a block id.");

    public override void Write(Utf8JsonWriter writer, BlockId value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}
