using System.Net.Security;
using StackExchange.Redis;

namespace Lathe.Index.Stores;

/// <summary>One source in Redis, in one format.</summary>
public sealed record StoredIndex(StoredSource Source, VersionPointer Versions);

/// <summary>Lists and removes whole indexes of any format. It only reads and deletes, so a full Redis allows it.</summary>
public sealed class RedisInventory(string connectionString, RemoteCertificateValidationCallback? isTrusted = null)
    : IAsyncDisposable
{
    private const int CommandsAtOnce = 256;

    private readonly RedisConnection _redis = new(connectionString, isTrusted);

    public async Task<IReadOnlyList<StoredIndex>> ListAsync(CancellationToken cancellation)
    {
        var indexes = new List<StoredIndex>();
        foreach (var field in await _redis.RunAsync(db => db.HashGetAllAsync(RedisKeys.Pointers), cancellation))
        {
            if (RedisKeys.ParseField(field.Name.ToString()) is { } source)
            {
                indexes.Add(new StoredIndex(source, VersionPointer.Parse(field.Value.ToString())));
            }
        }

        return [.. indexes.OrderBy(index => index.Source.Name, StringComparer.Ordinal).ThenBy(index => index.Source.Format)];
    }

    public async Task<long> BytesOfAsync(StoredSource source, CancellationToken cancellation) =>
        (await ForEachBlockAsync(source, (db, key) => db.StringLengthAsync(key), cancellation)).Sum();

    /// <summary>False if it is being built. The pointer outlasts the blocks, so a removal cut short can be repeated.</summary>
    public async Task<bool> TryRemoveAsync(StoredSource source, CancellationToken cancellation)
    {
        var keys = KeysOf(source);
        if (await _redis.RunAsync(db => db.KeyExistsAsync(keys.Lease), cancellation))
        {
            return false;
        }

        await ForEachBlockAsync(source, (db, key) => db.KeyDeleteAsync(key), cancellation);
        await _redis.RunAsync(db => db.KeyDeleteAsync(keys.BlockIds), cancellation);
        await _redis.RunAsync(db => db.HashDeleteAsync(RedisKeys.Pointers, keys.Field), cancellation);
        await _redis.RunAsync(db => db.KeyDeleteAsync(keys.RebuildRequests), cancellation);
        return true;
    }

    public ValueTask DisposeAsync() => _redis.DisposeAsync();

    private static RedisKeys KeysOf(StoredSource source) => new(source.Name, source.Format);

    private async Task<List<T>> ForEachBlockAsync<T>(
        StoredSource source, Func<IDatabase, RedisKey, Task<T>> command, CancellationToken cancellation)
    {
        var (keys, results) = (KeysOf(source), new List<T>());
        var names = await _redis.RunAsync(db => db.SetMembersAsync(keys.BlockIds), cancellation);
        foreach (var blocks in BlockNames.Parse(names.Select(name => name.ToString())).Chunk(CommandsAtOnce))
        {
            results.AddRange(
                await _redis.RunAsync(db => Task.WhenAll(blocks.Select(id => command(db, keys.Block(id)))), cancellation));
        }

        return results;
    }
}
