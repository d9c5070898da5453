using Lathe.Model;
using Lathe.Testing;
using Lathe.Tests.Cli;
using Lathe.V1;

namespace Lathe.Tests.Faults;

/// <summary>An Indexer, two Matchers and two Networkers.</summary>
public sealed class ReplicaFaultTests(SharedRig shared) : IClassFixture<SharedRig>
{
    [Theory]
    [InlineData("evidence")]
    [InlineData("paper")]
    public async Task The_command_and_every_matcher_give_the_same_answers(string ranking)
    {
        var rig = await shared.StartAsync(replicas: 2);
        using var cli = new LatheCli();
        foreach (var query in new[] { Library.Query, "gibbon books", "luminous leguin", "zeppelin" })
        {
            var local = await cli.SearchAsync("--db", rig.Database.Target, "--ranking", ranking, "--explain", query);
            Assert.Equal(query == "zeppelin", local.Interpretations.Count == 0);
            foreach (var matcher in rig.Lathe.Matchers)
            {
                var request = new SearchRequest
                {
                    Query = query,
                    Ranking = Enum.Parse<V1.Ranking>(ranking, ignoreCase: true),
                    Explain = true,
                };
                var remote = await matcher.Matcher.SearchAsync(request, cancellationToken: TestContext.Current.CancellationToken);
                Assert.Equal(Comparable(local), Comparable(remote));
            }
        }
    }

    [Fact]
    public async Task No_search_fails_while_replicas_are_killed_and_restarted()
    {
        var rig = await shared.StartAsync(replicas: 2);
        await using var load = new SearchLoad([.. rig.Lathe.Matchers.Select(replica => replica.Matcher)]);
        await load.UntilServedAsync();

        await Task.WhenAll(rig.Lathe.Matchers[0].Process.KillAsync(), rig.Lathe.Networkers[0].Process.KillAsync());
        await load.UntilServedAsync();
        await rig.StartAsync();
        await load.UntilServedAsync();

        var exits = await Task.WhenAll(rig.Lathe.Matchers[1].Process.StopAsync(), rig.Lathe.Networkers[1].Process.StopAsync());
        Assert.Equal([0, 0], exits);

        await load.FinishAsync();
    }

    [Fact]
    public async Task Without_any_networker_searches_are_refused_until_one_is_back()
    {
        var rig = await shared.StartAsync(replicas: 2);
        await using var load = new SearchLoad(rig.Matcher);

        await Task.WhenAll(rig.Lathe.Networkers.Select(networker => networker.Process.KillAsync()));
        await Poll.UntilAsync(() => load.HasSeen(Fault.NetworkerUnavailable));
        await rig.Lathe.Networkers[0].StartAsync();

        await load.FinishAsync(Fault.NetworkerUnavailable);
    }

    /// <summary>Without what depends on when and where the index was built.</summary>
    private static string Comparable(SearchResponse response)
    {
        var copy = new SearchResponse(response) { IndexVersion = "", Source = "", Statistics = null };
        foreach (var reading in copy.Interpretations)
        {
            (reading.FirstPageToken, reading.NextPageToken) = ("", reading.NextPageToken.Length > 0 ? "more" : "");
        }

        return copy.ToString();
    }
}
