using System.Text.RegularExpressions;
using Lathe.Model;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Tests.Faults;

public sealed class IndexerFaultTests(SharedRig shared) : IClassFixture<SharedRig>
{
    [Fact]
    public async Task An_indexer_killed_in_mid_build_leaves_the_old_version_serving_and_its_leftovers_are_swept()
    {
        var rig = await StartAsync();
        var old = (await rig.StateAsync()).IndexVersion;
        await using var load = new SearchLoad(rig.Matcher);
        await rig.Database.ExecuteAsync("INSERT INTO book VALUES (10, 'Abandoned Draft', 2, 'cellar')");
        var build = await HoldBuildAsync(rig);
        await Poll.UntilAsync(rig.HasLeftoversAsync);

        await rig.Lathe.Indexer.Process.KillAsync();
        await Assert.ThrowsAsync<Grpc.Core.RpcException>(() => build);
        rig.Valve.Release();
        await load.UntilServedAsync();
        Assert.Equal(old, (await rig.StateAsync()).IndexVersion);

        await rig.Database.ExecuteAsync("UPDATE book SET id = 11, title = 'Finished Manuscript' WHERE id = 10");
        await rig.Lathe.Indexer.StartAsync();
        await rig.UntilFoundAsync("manuscript", "Finished Manuscript");
        await Poll.UntilAsync(async () => !await rig.HasLeftoversAsync());
        await load.FinishAsync();
    }

    [Fact]
    public async Task Of_two_indexers_one_builds()
    {
        var rig = await StartAsync();
        await rig.Database.ExecuteAsync("INSERT INTO book VALUES (20, 'Lavinia', 2, 'cellar')");
        var build = await HoldBuildAsync(rig);
        var second = rig.Lathe.AddIndexer();
        await second.StartAsync();
        await second.UntilReadyAsync();

        var refusal = await Rig.FaultOfAsync(() => rig.BuildAsync(full: true, second));
        rig.Valve.Release();
        var published = (await build)[^1].Source.IndexVersion;
        var afterwards = (await rig.BuildAsync(full: false, second))[^1];

        Assert.Equal(Fault.BuildInProgress, refusal);
        Assert.Equal((0, published), (afterwards.TablesTotal, afterwards.Source.IndexVersion));
        Assert.DoesNotContain("Published", second.Process.Log);
        await rig.Lathe.RemoveIndexerAsync(second);
    }

    [Fact]
    public async Task A_build_during_which_redis_was_flushed_is_not_published()
    {
        var rig = await StartAsync();
        var build = await HoldBuildAsync(rig);

        await rig.Redis.CommandAsync("FLUSHALL");
        rig.Valve.Release();

        Assert.Equal(Fault.StoreUnavailable, await Rig.FaultOfAsync(() => build));
        await rig.UntilFoundAsync();
        var stored = await rig.Redis.KeysAsync("lathe:block:*");
        Assert.Empty((await rig.CurrentBlocksAsync()).Select(Rig.KeyOf).Except(stored));
    }

    [Fact]
    public async Task A_build_that_fills_redis_is_cleared_away_and_tried_again()
    {
        var rig = await StartAsync();
        await rig.BuildAsync();
        await using var load = new SearchLoad(rig.Matcher);
        await rig.Database.ExecuteAsync("""
            CREATE TABLE ledger AS SELECT n AS id, translate(md5(n::text), '0123456789', 'ghijk  nop') AS entry
            FROM generate_series(1, 100000) n
            """);
        var used = Regex.Match(await rig.Redis.CommandAsync("INFO", "memory"), @"used_memory:(\d+)").Groups[1].Value;
        await rig.Redis.CommandAsync("CONFIG", "SET", "maxmemory", $"{long.Parse(used, provider: null) + 1_000_000}");

        Assert.Equal(Fault.StoreUnavailable, await Rig.FaultOfAsync(() => rig.BuildAsync()));
        var state = await rig.StateAsync();
        await rig.Database.ExecuteAsync("DROP TABLE ledger");

        Assert.Equal(IndexState.Stale, state.State);
        Assert.Contains("maxmemory", state.Message);
        await Poll.UntilAsync(async () => (await rig.StateAsync()).State == IndexState.Ready);
        await rig.Redis.CommandAsync("CONFIG", "SET", "maxmemory", "0");
        await load.FinishAsync();
    }

    [Fact]
    public async Task A_build_reads_one_snapshot_and_the_next_picks_up_what_changed_meanwhile()
    {
        var rig = await StartAsync();
        await rig.Database.ExecuteAsync(
            "CREATE TABLE zz_notice (id integer PRIMARY KEY, title text); INSERT INTO zz_notice VALUES (1, 'Old')");
        var build = await HoldBuildAsync(rig);

        await rig.Database.ExecuteAsync("INSERT INTO zz_notice VALUES (2, 'Latecomer')");
        rig.Valve.Release();
        await build;
        Assert.Empty((await rig.SearchAsync("latecomer")).Interpretations);

        await rig.BuildAsync();
        Assert.Equal(["Latecomer"], (await rig.SearchAsync("latecomer")).Cells());
    }

    /// <summary>Begins a full build, and returns once it is stuck in a scan.</summary>
    private static async Task<Task<List<BuildIndexResponse>>> HoldBuildAsync(Rig rig)
    {
        var held = rig.Valve.HoldNextScanAsync();
        var build = rig.BuildAsync(full: true);
        await await Task.WhenAny(held, build);
        Assert.False(build.IsCompleted);
        return build;
    }

    private async Task<Rig> StartAsync()
    {
        var rig = await shared.StartAsync();
        rig.Valve.Release();
        await rig.Database.ExecuteAsync(Valve.LongTable);
        return rig;
    }
}
