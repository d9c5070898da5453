using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Model;
using Lathe.Testing;

namespace Lathe.Tests.Stores;

public sealed class RedisIndexStoreTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task On_a_cluster_the_blocks_spread_over_every_node_and_a_database_number_is_refused()
    {
        var nodes = await RedisServer.StartClusterAsync();
        await using RedisServer first = nodes[0], second = nodes[1], third = nodes[2];
        await using var store = new RedisIndexStore(first.ConnectionString);
        await using var lease = (await store.TryLeaseAsync("shop", Cancellation))!;

        using var uploads = new BlockUploads(lease);
        var ids = Enumerable.Range(0, 120).Select(n => uploads.Write([(byte)n])).ToList();
        uploads.Flush();

        Assert.True(await lease.TrySwitchAsync(VersionPointer.Empty.SwitchTo(ids[0], default)));
        Assert.All(ids, id => Assert.Equal(id, BlockId.Of(store.ReadBlock("shop", id))));
        Assert.All(
            await Task.WhenAll(nodes.Select(node => node.KeysAsync("lathe:block:*"))),
            keys => Assert.InRange(keys.Length, 20, 60));

        await using var numbered = new RedisIndexStore($"redis://{first.ConnectionString}/1");
        var refusal = await Assert.ThrowsAsync<LatheException>(() => numbered.ListAsync(Cancellation));
        Assert.Contains("only database 0", refusal.Message);
    }

    [Fact]
    public async Task A_database_number_that_the_server_lacks_is_named()
    {
        await using var redis = await RedisServer.StartAsync();
        await using var store = new RedisIndexStore($"redis://{redis.ConnectionString}/99");

        var refusal = await Assert.ThrowsAsync<LatheException>(() => store.AnnounceAsync("shop", Cancellation));

        Assert.Contains("does not exist on the server: 99", refusal.Message);
        Assert.Empty(await redis.KeysAsync("*"));
    }

    [Fact]
    public void A_url_with_a_query_is_refused_for_that()
    {
        var refusal = Assert.Throws<LatheException>(() => new RedisIndexStore("redis://127.0.0.1:1?password=sesame"));

        Assert.Contains("takes no query", refusal.Message);
        Assert.DoesNotContain("sesame", refusal.ToString());
    }

    [Fact]
    public async Task A_lease_that_vanishes_is_noticed_by_its_holder()
    {
        await using var store = await StoreUnderTest.StartAsync(StoreKind.Redis);
        await using var lease = (await store.Open().TryLeaseAsync("shop", Cancellation))!;
        Assert.False(lease.Lost.IsCancellationRequested);

        await store.WipeAsync();

        await Poll.UntilAsync(() => lease.Lost.IsCancellationRequested);
    }

    [Fact]
    public async Task A_url_gives_the_password_and_a_wrong_one_is_named_but_not_shown()
    {
        await using var redis = await RedisServer.StartAsync("--requirepass", "p@ss:word");
        await using var right = new RedisIndexStore($"redis://:p%40ss%3Aword@{redis.ConnectionString}/2");
        await using var wrong = new RedisIndexStore($"{redis.ConnectionString},password=sesame");

        await right.AnnounceAsync("shop", Cancellation);
        var refusals = new List<LatheException>();
        await Poll.UntilAsync(async () =>
        {
            refusals.Add(await Assert.ThrowsAsync<LatheException>(() => wrong.ListAsync(Cancellation)));
            return !refusals[^1].Message.Contains("cannot be reached");
        });

        Assert.Equal("1", await redis.CommandAsync("--no-auth-warning", "-a", "p@ss:word", "-n", "2", "DBSIZE"));
        Assert.All(refusals, refusal =>
        {
            Assert.Equal(Fault.StoreUnavailable, refusal.Fault);
            Assert.Contains("refused the password", refusal.Message);
            Assert.DoesNotContain("sesame", refusal.Message);
        });
    }

    [Theory]
    [InlineData("127.0.0.1:1,pasword=sesame")]
    [InlineData("http://:sesame@127.0.0.1:1")]
    [InlineData("redis://:sesame@127.0.0.1:1/first")]
    [InlineData("password=sesame")]
    public void A_mistaken_connection_string_is_refused_without_being_quoted(string connectionString)
    {
        var refusal = Assert.Throws<LatheException>(() => new RedisIndexStore(connectionString));

        Assert.Equal(Fault.InvalidConfiguration, refusal.Fault);
        Assert.DoesNotContain("sesame", refusal.ToString());
    }
}
