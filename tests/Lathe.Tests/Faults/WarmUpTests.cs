using Lathe.Testing;

namespace Lathe.Tests.Faults;

public sealed class WarmUpTests
{
    [Fact]
    public async Task Services_that_warm_up_become_ready_and_keep_their_own_searches_out_of_the_log()
    {
        await using var rig = await Rig.PrepareAsync(settings: ["WARM_UP=true", "LOG__QUERIES=true", "LOG__LEVEL=debug"]);
        await rig.StartAsync();

        Assert.Equal([Library.Answer], (await rig.SearchAsync()).Cells());

        var matcher = rig.Lathe.Matchers[0].Process;
        await Poll.UntilAsync(() => Task.FromResult(matcher.Log.Contains(Library.Query, StringComparison.Ordinal)));
        Assert.Single(matcher.Log.Split('\n'), line => line.Contains("Query by", StringComparison.Ordinal));

        // The Matcher's rehearsal went through its JSON route, and as far as the Networker.
        await Poll.UntilAsync(() => Task.FromResult(rig.Lathe.Networkers[0].Process.Log.Split("ended OK").Length > 2));
    }
}
