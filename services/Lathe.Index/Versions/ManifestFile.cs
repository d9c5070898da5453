using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using Lathe.Index.Blocks;

namespace Lathe.Index.Versions;

/// <summary>A manifest as a block: gzipped JSON, so that an operator can read one with ordinary tools.</summary>
public static class ManifestFile
{
    /// <summary>Sets the serializer up, which takes a new process longer than reading or writing a manifest does.</summary>
    public static void Prepare() => _ = ManifestJson.Default.Manifest;

    public static byte[] Write(Manifest manifest)
    {
        using var file = new MemoryStream();
        using (var zip = new GZipStream(file, CompressionLevel.Optimal))
        {
            JsonSerializer.Serialize(zip, manifest, ManifestJson.Default.Manifest);
        }

        return file.ToArray();
    }

    internal static Manifest Read(byte[] block)
    {
        try
        {
            using var zip = new GZipStream(new MemoryStream(block), CompressionMode.Decompress);
            return JsonSerializer.Deserialize(zip, ManifestJson.Default.Manifest) ?? throw new JsonException("It is empty.");
        }
        catch (Exception error) when (error is JsonException or InvalidDataException)
        {
            throw BlockReader.Damaged("its manifest cannot be read", error);
        }
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Manifest))]
internal sealed partial class ManifestJson : JsonSerializerContext;
