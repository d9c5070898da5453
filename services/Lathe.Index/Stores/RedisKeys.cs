using System.Globalization;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using StackExchange.Redis;

namespace Lathe.Index.Stores;

/// <summary>
/// One source's keys. The few that a script uses together share a hash tag, and so a Cluster slot. Blocks have no tag,
/// and spread over all the nodes.
/// </summary>
internal sealed class RedisKeys(string source, int format = Manifest.Format)
{
    /// <summary>A hash with one field for each format of each source.</summary>
    public static RedisKey Pointers => "lathe:{control}:pointers";

    /// <summary>The source's field in <see cref="Pointers"/>. Escaping keeps a brace in a name from acting as a tag.</summary>
    public string Field { get; } = $"{format}:{Uri.EscapeDataString(source)}";

    public RedisKey Lease => $"lathe:{{control}}:lease:{Field}";

    public RedisKey RebuildRequests => $"lathe:requests:{Field}";

    /// <summary>The set of all block ids, which spares a sweep from scanning a Redis that others use too.</summary>
    public RedisKey BlockIds => $"lathe:blocks:{Field}";

    public RedisKey Block(BlockId id) => $"lathe:block:{Field}:{id}";

    public static StoredSource? ParseField(string field) =>
        field.Split(':') is [var digits, var name] && int.TryParse(digits, CultureInfo.InvariantCulture, out var number)
            ? new StoredSource(Uri.UnescapeDataString(name), number)
            : null;
}
