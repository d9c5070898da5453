using Lathe.Databases;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Testing;
using Lathe.Tests.Faults;

namespace Lathe.Tests.Cli;

public sealed class PruneCommandTests : IDisposable
{
    private readonly LatheCli _cli = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _cli.Dispose();

    [Fact]
    public async Task A_local_index_that_was_not_used_for_a_month_is_listed_and_removed_only_on_request()
    {
        await using var used = await TestDatabase.CreateAsync(Engine.Sqlite, Library.Script);
        await using var forgotten = await TestDatabase.CreateAsync(Engine.Sqlite, Library.Script);
        await Task.WhenAll(_cli.SucceedAsync("index", "--db", used.Target), _cli.SucceedAsync("index", "--db", forgotten.Target));
        var indexes = Path.Combine(_cli.Cache, "indexes");
        Directory.CreateDirectory(Path.Combine(indexes, "notes"));
        foreach (var folder in Directory.GetDirectories(indexes, "*", SearchOption.AllDirectories))
        {
            Directory.SetLastWriteTimeUtc(folder, DateTime.UtcNow.AddDays(-31));
        }

        await _cli.SucceedAsync("search", "--db", used.Target, "hobbit");
        var plan = (await _cli.SucceedAsync("prune")).Output;
        Assert.Contains(forgotten.Name, plan);
        Assert.DoesNotContain(used.Name, plan);
        Assert.Equal(3, Directory.GetDirectories(indexes).Length);

        Assert.Contains("Removed 1 index,", (await _cli.SucceedAsync("prune", "--yes")).Output);
        Assert.Equal(2, Directory.GetDirectories(indexes).Length);
        Assert.Single(Directory.GetDirectories(indexes, $"*{used.Name}", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task A_source_that_left_the_configuration_is_removed_from_Redis_unless_it_is_being_built()
    {
        await using var redis = await RedisServer.StartAsync();
        await using var store = new RedisIndexStore(redis.ConnectionString);
        await (await PublishAsync(store, "shop")).DisposeAsync();
        await (await PublishAsync(store, "gone")).DisposeAsync();
        await using var building = await PublishAsync(store, "busy");
        await store.RequestRebuildAsync("gone", Model.Fault.SchemaChanged);
        await redis.CommandAsync("HSET", "lathe:{control}:pointers", "1:shop", VersionPointer.Empty.ToJson());
        _cli.Variables["LATHE__REDIS"] = redis.ConnectionString;
        async Task<string[]> StoredAsync() => [.. (await store.ListAsync(Cancellation)).Select(source => source.Name).Order()];

        LatheCli.AssertFailed(await _cli.RunAsync("prune", "--redis", "--yes"), 1, "names no source");
        _cli.Variables["LATHE__SOURCES__SHOP__DATABASE"] = "shop.sqlite";
        Assert.Contains("gone in format", (await _cli.SucceedAsync("prune", "--redis")).Output);
        Assert.Equal(["busy", "gone", "shop", "shop"], await StoredAsync());

        Assert.Contains("being built: busy", (await _cli.SucceedAsync("prune", "--redis", "--yes")).Errors);
        Assert.Equal(["busy", "shop", "shop"], await StoredAsync());
        Assert.Empty(await redis.KeysAsync("*gone*"));

        await _cli.SucceedAsync("prune", "--redis", "--old-formats", "--yes");
        Assert.Equal(["busy", "shop"], await StoredAsync());
        Assert.NotNull(store.ReadBlock("shop", (await store.ReadPointerAsync("shop", Cancellation))!.Version!.Value));
    }

    private static async Task<IIndexLease> PublishAsync(RedisIndexStore store, string source)
    {
        byte[] block = [1, 2, 3];
        var lease = (await store.TryLeaseAsync(source, Cancellation))!;
        await lease.WriteBlockAsync(BlockId.Of(block), block);
        await lease.TrySwitchAsync(VersionPointer.Empty.SwitchTo(BlockId.Of(block), default));
        return lease;
    }
}
