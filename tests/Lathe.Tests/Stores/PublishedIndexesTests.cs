using System.Text.RegularExpressions;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Schema;
using Lathe.Testing;

namespace Lathe.Tests.Stores;

public sealed class PublishedIndexesTests : IDisposable
{
    private readonly BlockCache _cache = new(1 << 20);

    public static TheoryData<StoreKind> Kinds => StoreUnderTest.Kinds;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _cache.Dispose();

    [Theory, MemberData(nameof(Kinds))]
    public async Task A_new_version_is_seen_at_once_and_the_old_one_can_still_be_opened(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var indexes = new PublishedIndexes(store.Open(), _cache);
        await PublishAsync(store, "shop");
        var first = await indexes.CurrentAsync("shop", Cancellation);
        Assert.Same(first, await indexes.CurrentAsync("shop", Cancellation));

        var second = await PublishAsync(store, "shop");

        Assert.Equal(second, (await indexes.OpenAsync("shop", second, Cancellation)).Id);
        Assert.Equal(second, (await indexes.CurrentAsync("shop", Cancellation)).Id);
        Assert.Same(first, await indexes.OpenAsync("shop", first.Id, Cancellation));
        Assert.Equal(Fault.VersionExpired, await FaultOfAsync(indexes.OpenAsync("shop", BlockId.Of([]), Cancellation)));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task Neither_the_answer_nor_the_failure_of_a_replaced_version_is_passed_on(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var indexes = new PublishedIndexes(store.Open(), _cache);
        var first = await PublishAsync(store, "shop");
        Assert.Equal(first, await indexes.AskCurrentAsync("shop", version => version.Id, Cancellation));

        var second = await PublishAsync(store, "shop");
        Assert.Equal(second, await indexes.AskCurrentAsync("shop", version => version.Id, Cancellation));

        var third = await PublishAsync(store, "shop");
        BlockId OnlyThird(IndexVersion version) => version.Id == third ? third : throw new LatheException(Fault.IndexDamaged, "");
        Assert.Equal(third, await indexes.AskCurrentAsync("shop", OnlyThird, Cancellation));

        await PublishAsync(store, "shop");
        await indexes.CurrentAsync("shop", Cancellation);
        Assert.Equal(Fault.IndexDamaged, await FaultOfAsync(indexes.AskCurrentAsync("shop", OnlyThird, Cancellation)));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task The_source_may_be_left_out_only_where_there_is_one(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var indexes = new PublishedIndexes(store.Open(), _cache);
        Assert.Equal(Fault.IndexNotReady, await FaultOfAsync(indexes.ResolveAsync("", Cancellation)));

        await PublishAsync(store, "shop");
        Assert.Equal("shop", await indexes.ResolveAsync(null, Cancellation));
        Assert.Equal(Fault.SourceNotFound, await FaultOfAsync(indexes.CurrentAsync("crm", Cancellation)));

        await PublishAsync(store, "crm");
        await Poll.UntilAsync(async () => await FaultOfAsync(indexes.ResolveAsync(null, Cancellation)) == Fault.InvalidRequest);
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task A_wiped_store_reads_as_not_ready_while_it_fills_again(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var indexes = new PublishedIndexes(store.Open(), _cache);
        await PublishAsync(store, "shop");
        await indexes.CurrentAsync("shop", Cancellation);

        await store.WipeAsync();
        var newcomer = new PublishedIndexes(store.Open(), _cache);
        Assert.Equal(Fault.IndexNotReady, await FaultOfAsync(newcomer.CurrentAsync("shop", Cancellation)));
        Assert.False(await indexes.IsReadyAsync(Cancellation));

        await PublishAsync(store, "crm");
        Assert.Equal(Fault.IndexNotReady, await FaultOfAsync(indexes.CurrentAsync("shop", Cancellation)));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task A_corrupt_block_is_reported_to_the_indexer(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var client = store.Open();
        var version = await PublishAsync(store, "shop");
        await using var lease = (await client.TryLeaseAsync("shop", Cancellation))!;
        await lease.WriteBlockAsync(version, [1, 2, 3]);

        Assert.Equal(
            Fault.IndexDamaged, await FaultOfAsync(new PublishedIndexes(client, _cache).CurrentAsync("shop", Cancellation)));
        await Poll.UntilAsync(async () => await client.ReadRebuildRequestsAsync("shop", Cancellation) is [Fault.IndexDamaged]);
    }

    [Fact]
    public async Task A_search_reads_the_pointer_once_and_goes_on_without_redis()
    {
        await using var store = await StoreUnderTest.StartAsync(StoreKind.Redis);
        var indexes = new PublishedIndexes(store.Open(), _cache);
        var version = await PublishAsync(store, "shop");
        async Task<BlockId> SearchAsync() =>
            (await indexes.CurrentAsync(await indexes.ResolveAsync(null, Cancellation), Cancellation)).Id;

        await SearchAsync();
        await store.Redis!.CommandAsync("CONFIG", "RESETSTAT");
        for (var search = 0; search < 100; search++)
        {
            await SearchAsync();
        }

        var calls = Regex.Matches(await store.Redis.CommandAsync("INFO", "commandstats"), @"cmdstat_(?:h\w+|get):calls=(\d+)");
        Assert.InRange(calls.Sum(match => int.Parse(match.Groups[1].Value, provider: null)), 1, 110);

        await store.Redis.Process.PauseAsync();
        Assert.Equal(version, await SearchAsync());
        await store.Redis.Process.KillAsync();
        Assert.Equal(version, await SearchAsync());
        Assert.True(await indexes.IsReadyAsync(Cancellation));
    }

    private static async Task<Fault?> FaultOfAsync(Task call) =>
        (await Record.ExceptionAsync(() => call) as LatheException)?.Fault;

    private static async Task<BlockId> PublishAsync(StoreUnderTest store, string source)
    {
        var stamp = new BuildStamp(default, default, Guid.NewGuid().ToString(), new Dictionary<string, string>());
        var manifest = new Manifest(
            new DatabaseSchema("Sqlite", [], [], []), stamp, new Dictionary<string, string[]>(), [], [], [], 0);
        var content = ManifestFile.Write(manifest);

        await using var lease = (await store.Open().TryLeaseAsync(source, Cancellation))!;
        await lease.WriteBlockAsync(BlockId.Of(content), content);
        Assert.True(await lease.TrySwitchAsync(lease.Current.SwitchTo(BlockId.Of(content), DateTimeOffset.MaxValue)));
        return BlockId.Of(content);
    }
}
