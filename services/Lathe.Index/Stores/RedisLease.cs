using Lathe.Index.Blocks;
using Lathe.Model;
using StackExchange.Redis;

namespace Lathe.Index.Stores;

/// <summary>A key that holds a random token, and expires unless its holder keeps renewing it.</summary>
internal sealed class RedisLease : IIndexLease
{
    private const string Take = """
        if redis.call('SET', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[2]) then return redis.call('HGET', KEYS[2], ARGV[3]) or '' end
        return false
        """;

    private const string Renew = """
        if redis.call('GET', KEYS[1]) == ARGV[1] then return redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
        return 0
        """;

    private const string Switch = """
        if redis.call('GET', KEYS[1]) ~= ARGV[1] or (redis.call('HGET', KEYS[2], ARGV[2]) or '') ~= ARGV[3] then return 0 end
        redis.call('HSET', KEYS[2], ARGV[2], ARGV[4])
        return 1
        """;

    private const int TermMilliseconds = 10_000;
    private static readonly TimeSpan RenewEvery = TimeSpan.FromSeconds(1);

    private readonly RedisConnection _redis;
    private readonly RedisKeys _keys;
    private readonly string _token;
    private readonly CancellationTokenSource _lost = new(TermMilliseconds);
    private readonly PeriodicTimer _renewals = new(RenewEvery);
    private readonly Task _renewing;
    private RedisValue _stored;

    private RedisLease(RedisConnection redis, RedisKeys keys, string token, RedisValue stored)
    {
        (_redis, _keys, _token, _stored) = (redis, keys, token, stored);
        _renewing = KeepRenewingAsync();
    }

    public VersionPointer Current => VersionPointer.Parse(_stored.ToString());

    public CancellationToken Lost => _lost.Token;

    public static async Task<RedisLease?> TryTakeAsync(RedisConnection redis, RedisKeys keys)
    {
        var token = Guid.NewGuid().ToString("n");
        var stored = await redis.RunAsync(
            db => db.ScriptEvaluateAsync(Take, [keys.Lease, RedisKeys.Pointers], [token, TermMilliseconds, keys.Field]));
        return stored.IsNull ? null : new RedisLease(redis, keys, token, (RedisValue)stored);
    }

    public async Task<bool> IsHeldAsync() => await TryExpireInAsync(TermMilliseconds) == true;

    // The id is listed before the block is written and unlisted after it is deleted, so a kill leaves no block unlisted.
    public async Task WriteBlockAsync(BlockId id, byte[] content)
    {
        await _redis.RunAsync(db => db.SetAddAsync(_keys.BlockIds, id.ToString()));
        await _redis.RunAsync(db => db.StringSetAsync(_keys.Block(id), content));
    }

    public async Task DeleteBlockAsync(BlockId id)
    {
        await _redis.RunAsync(db => db.KeyDeleteAsync(_keys.Block(id)));
        await _redis.RunAsync(db => db.SetRemoveAsync(_keys.BlockIds, id.ToString()));
    }

    public async Task<IReadOnlyList<BlockId>> ListBlocksAsync()
    {
        var names = await _redis.RunAsync(db => db.SetMembersAsync(_keys.BlockIds));
        return [.. BlockNames.Parse(names.Select(name => name.ToString()))];
    }

    public async Task<bool> TrySwitchAsync(VersionPointer next)
    {
        var json = next.ToJson();
        var switched = (bool)await _redis.RunAsync(
            db => db.ScriptEvaluateAsync(Switch, [_keys.Lease, RedisKeys.Pointers], [_token, _keys.Field, _stored, json]));
        if (switched)
        {
            _stored = json;
        }

        return switched;
    }

    public Task ClearRebuildRequestsAsync() => _redis.RunAsync(db => db.KeyDeleteAsync(_keys.RebuildRequests));

    public async ValueTask DisposeAsync()
    {
        _renewals.Dispose();
        await _renewing;
        await TryExpireInAsync(0);
        _lost.Dispose();
    }

    private async Task KeepRenewingAsync()
    {
        while (await _renewals.WaitForNextTickAsync())
        {
            if (await TryExpireInAsync(TermMilliseconds) is { } isHeld)
            {
                _lost.CancelAfter(isHeld ? TermMilliseconds : 0);
            }
        }
    }

    /// <summary>Whether the lease was still held; null if Redis is away, in which case the term runs out by itself.</summary>
    private async Task<bool?> TryExpireInAsync(int milliseconds)
    {
        try
        {
            return (bool)await _redis.RunAsync(db => db.ScriptEvaluateAsync(Renew, [_keys.Lease], [_token, milliseconds]));
        }
        catch (LatheException)
        {
            return null;
        }
    }
}
