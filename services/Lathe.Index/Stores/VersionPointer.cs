using System.Text.Json;
using System.Text.Json.Serialization;
using Lathe.Index.Blocks;

namespace Lathe.Index.Stores;

/// <summary>The only part of an index that changes: which version is in use, and which older ones are still kept.</summary>
/// <param name="Version">Null until the first build ends.</param>
/// <param name="CheckedAt">When an Indexer last compared the version with the database. All Indexers go by it.</param>
/// <param name="Problem">Why the last build failed; null if it did not.</param>
/// <param name="MatchedAt">When the last refresh that succeeded began. Later changes may be missing from the version.</param>
/// <param name="Took">How long that refresh took, which decides how long the database is left in peace.</param>
public sealed record VersionPointer(
    BlockId? Version,
    IReadOnlyList<RetiredVersion> Retired,
    DateTimeOffset CheckedAt,
    string? Problem,
    DateTimeOffset? MatchedAt = null,
    TimeSpan Took = default)
{
    public static VersionPointer Empty { get; } = new(null, [], DateTimeOffset.UnixEpoch, null);

    public bool Keeps(BlockId version) => Version == version || Retired.Any(retired => retired.Version == version);

    /// <summary>Puts a version in use. The one that it replaces is kept until the given time.</summary>
    public VersionPointer SwitchTo(BlockId version, DateTimeOffset keepOldUntil) => this with
    {
        Version = version,
        Retired = Version is { } old && old != version ? [.. Retired, new RetiredVersion(old, keepOldUntil)] : Retired,
    };

    internal string ToJson() => JsonSerializer.Serialize(this, PointerJson.Default.VersionPointer);

    /// <summary>A corrupt pointer reads as an empty one: readers wait, and the Indexer builds anew.</summary>
    internal static VersionPointer Parse(string json)
    {
        try
        {
            return JsonSerializer.Deserialize(json, PointerJson.Default.VersionPointer) ?? Empty;
        }
        catch (JsonException)
        {
            return Empty;
        }
    }
}

/// <summary>A version that was replaced, and is kept for searches under way and for paging.</summary>
public sealed record RetiredVersion(BlockId Version, DateTimeOffset KeptUntil);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(VersionPointer))]
internal sealed partial class PointerJson : JsonSerializerContext;
