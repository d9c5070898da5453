using System.Net.Security;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Model;
using StackExchange.Redis;

namespace Lathe.Index.Stores;

/// <summary>Indexes in Redis or Redis Cluster. It connects in the background, so Redis need not be up yet.</summary>
/// <param name="connectionString">A StackExchange.Redis connection string, or a <c>redis://</c> or <c>rediss://</c> URL.</param>
/// <param name="isTrusted">Judges the certificate of a server that speaks TLS, in place of the system.</param>
public sealed class RedisIndexStore(string connectionString, RemoteCertificateValidationCallback? isTrusted = null) : IIndexStore
{
    private readonly RedisConnection _redis = new(connectionString, isTrusted);

    public async Task<IReadOnlyList<StoredSource>> ListAsync(CancellationToken cancellation)
    {
        var fields = await _redis.RunAsync(db => db.HashKeysAsync(RedisKeys.Pointers), cancellation);
        return [.. fields.Select(field => RedisKeys.ParseField(field.ToString())).OfType<StoredSource>()];
    }

    public Task<VersionPointer?> ReadPointerAsync(string source, CancellationToken cancellation) =>
        ReadPointerAsync(new RedisKeys(source), cancellation);

    public Task<VersionPointer?> ReadFormerPointerAsync(string source, CancellationToken cancellation) =>
        ReadPointerAsync(new RedisKeys(source, Manifest.FormerFormat), cancellation);

    public byte[]? ReadBlock(string source, BlockId id, int format = Manifest.Format) =>
        _redis.Run(db => db.StringGet(new RedisKeys(source, format).Block(id)));

    public Task<bool> HasBlockAsync(string source, BlockId id) =>
        _redis.RunAsync(db => db.KeyExistsAsync(new RedisKeys(source).Block(id)));

    public Task AnnounceAsync(string source, CancellationToken cancellation) => _redis.RunAsync(
        db => db.HashSetAsync(RedisKeys.Pointers, new RedisKeys(source).Field, VersionPointer.Empty.ToJson(), When.NotExists),
        cancellation);

    public Task RequestRebuildAsync(string source, Fault why) =>
        _redis.RunAsync(db => db.SetAddAsync(new RedisKeys(source).RebuildRequests, why.ToString()));

    public async Task<IReadOnlyList<Fault>> ReadRebuildRequestsAsync(string source, CancellationToken cancellation)
    {
        var names = await _redis.RunAsync(db => db.SetMembersAsync(new RedisKeys(source).RebuildRequests), cancellation);
        return [.. Enum.GetValues<Fault>().Where(fault => names.Contains(fault.ToString()))];
    }

    public async Task<IIndexLease?> TryLeaseAsync(string source, CancellationToken cancellation)
    {
        await AnnounceAsync(source, cancellation);
        return await RedisLease.TryTakeAsync(_redis, new RedisKeys(source));
    }

    public ValueTask DisposeAsync() => _redis.DisposeAsync();

    private async Task<VersionPointer?> ReadPointerAsync(RedisKeys keys, CancellationToken cancellation)
    {
        var json = await _redis.RunAsync(db => db.HashGetAsync(RedisKeys.Pointers, keys.Field), cancellation);
        return json.IsNull ? null : VersionPointer.Parse(json.ToString());
    }
}
