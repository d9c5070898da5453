using System.Globalization;
using System.IO.Hashing;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Lathe.Index.Blocks;

/// <summary>A block's address: the hash of its content. A version's name is the id of its manifest.</summary>
[JsonConverter(typeof(BlockIdConverter))]
public readonly record struct BlockId(UInt128 Hash)
{
    private const int Digits = 32;

    public static BlockId Of(ReadOnlySpan<byte> content) => new(XxHash128.HashToUInt128(content));

    public static bool TryParse(string? text, out BlockId id)
    {
        var isHex = UInt128.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var hash);
        id = new BlockId(hash);
        return isHex && text!.Length == Digits;
    }

    public override string ToString() => Hash.ToString("x32", CultureInfo.InvariantCulture);
}

public sealed class BlockIdConverter : JsonConverter<BlockId>
{
    public override BlockId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        BlockId.TryParse(reader.GetString(), out var id) ? id : throw new JsonException("Not a block id.");

    public override void Write(Utf8JsonWriter writer, BlockId value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}
