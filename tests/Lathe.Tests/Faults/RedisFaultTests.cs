using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Tests.Faults;

public sealed class RedisFaultTests(SharedRig shared) : IClassFixture<SharedRig>
{
    [Fact]
    public async Task Services_started_before_redis_wait_for_it()
    {
        await using var rig = await Rig.PrepareAsync();
        await rig.Lathe.LaunchAsync();
        await using var load = new SearchLoad(rig.Matcher);
        await Poll.UntilAsync(() => load.HasSeen(Fault.StoreUnavailable));
        Assert.DoesNotContain(true, await Task.WhenAll(rig.Lathe.Services.Select(service => service.IsReadyAsync())));

        await rig.Redis.StartAgainAsync();

        await load.FinishAsync(Fault.StoreUnavailable, Fault.IndexNotReady);
    }

    [Fact]
    public async Task Searches_go_on_while_redis_is_away_and_an_empty_one_is_filled_again()
    {
        var rig = await shared.StartAsync();
        await rig.UntilFoundAsync();
        await using var load = new SearchLoad(rig.Matcher);

        await rig.Redis.Process.PauseAsync();
        await load.UntilServedAsync();
        await rig.Redis.Process.KillAsync();
        await load.UntilServedAsync();
        Assert.False(load.HasSeen(Fault.StoreUnavailable));
        await rig.Redis.StartAgainAsync();

        await Poll.UntilAsync(() => load.VersionsSeen > 1);
        await load.FinishAsync(Fault.IndexNotReady, Fault.StoreUnavailable);
    }

    [Fact]
    public async Task A_flushed_redis_reads_as_not_ready_until_the_indexer_republishes()
    {
        var rig = await shared.StartAsync();
        await using var load = new SearchLoad(rig.Matcher);
        await load.UntilServedAsync();

        await rig.Lathe.Indexer.Process.PauseAsync();
        await rig.Redis.CommandAsync("FLUSHALL");
        await Poll.UntilAsync(() => load.HasSeen(Fault.IndexNotReady));
        var byName = await Rig.FaultOfAsync(
            async () => await rig.Matcher.SearchAsync(new() { Source = Rig.Source, Query = "oxford" }));
        await rig.Lathe.Indexer.Process.ResumeAsync();

        Assert.Equal(Fault.IndexNotReady, byName);
        await load.FinishAsync(Fault.IndexNotReady);
    }

    [Theory]
    [InlineData("DEL")]
    [InlineData("APPEND", "x")]
    public async Task A_lost_or_corrupt_block_is_an_error_until_the_indexer_republishes(string command, params string[] arguments)
    {
        var rig = await shared.StartAsync();
        await rig.Lathe.Indexer.Process.PauseAsync();
        await rig.Lathe.Matchers[0].Process.KillAsync();
        await rig.Redis.CommandAsync([command, Rig.KeyOf(await DictionaryBlockAsync(rig)), .. arguments]);
        await rig.Lathe.Matchers[0].StartAsync();

        await using var load = new SearchLoad(rig.Matcher);
        await Poll.UntilAsync(() => load.HasSeen(Fault.IndexDamaged));
        await Poll.UntilAsync(async () => (await rig.StateAsync()).State == IndexState.Stale);
        await rig.Lathe.Indexer.Process.ResumeAsync();

        await load.FinishAsync(Fault.IndexDamaged);
        await Poll.UntilAsync(async () => (await rig.StateAsync()).State == IndexState.Ready);
    }

    [Fact]
    public async Task The_indexer_notices_a_lost_block_that_no_search_has_needed()
    {
        var rig = await shared.StartAsync();
        var key = Rig.KeyOf((await rig.CurrentBlocksAsync())[1]);
        await rig.Redis.CommandAsync("DEL", key);

        await rig.BuildAsync();

        Assert.Equal("1", await rig.Redis.CommandAsync("EXISTS", key));
    }

    [Fact]
    public async Task An_index_in_a_newer_format_is_named_and_left_beside_the_one_that_the_indexer_adds()
    {
        var rig = await shared.StartAsync();
        var (pointers, newer) = (RedisKeys.Pointers.ToString(), $"{Manifest.Format + 1}:{Rig.Source}");
        await rig.Lathe.Indexer.Process.KillAsync();
        await rig.Redis.CommandAsync("FLUSHALL");
        await rig.Redis.CommandAsync("HSET", pointers, newer, "anything");
        await rig.Redis.CommandAsync("SET", $"lathe:block:{newer}:{BlockId.Of([])}", "anything");

        Assert.Equal(Fault.IndexFormatUnsupported, await Rig.FaultOfAsync(() => rig.SearchAsync()));
        var state = await rig.StateAsync();
        Assert.Equal(IndexState.Failed, state.State);
        Assert.Contains($"format {Manifest.Format + 1}", state.Message);

        await rig.Lathe.Indexer.StartAsync();
        await rig.UntilFoundAsync();
        await rig.BuildAsync();
        Assert.Equal("anything", await rig.Redis.CommandAsync("HGET", pointers, newer));
        Assert.Single(await rig.Redis.KeysAsync($"lathe:block:{newer}:*"));
    }

    private static async Task<BlockId> DictionaryBlockAsync(Rig rig)
    {
        await using var store = new RedisIndexStore(rig.Redis.ConnectionString);
        var manifest = ManifestFile.Read(store.ReadBlock(Rig.Source, (await rig.CurrentBlocksAsync())[0])!);
        return manifest.Dictionary.Last(page => string.CompareOrdinal(page.First, "hobbit") <= 0).Block;
    }
}
