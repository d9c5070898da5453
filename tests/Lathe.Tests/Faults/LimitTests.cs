using System.Data.Common;
using Grpc.Core;
using Lathe.Model;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Tests.Faults;

public sealed class LimitTests(SharedRig shared) : IClassFixture<SharedRig>
{
    private const int MostAtOnce = 2;

    private static readonly Dictionary<string, (int Most, Fault Refusal, Action<SearchRequest, int> Set)> Stated = new()
    {
        ["characters"] = (Limits.QueryLength, Fault.QueryTooLong, (request, n) => request.Query = new string('x', n)),
        ["words"] =
            (Limits.QueryWords, Fault.TooManyWords, (request, n) => request.Query = string.Join(' ', Enumerable.Range(1, n))),
        ["readings"] = (Limits.Interpretations, Fault.TooManyResults, (request, n) => request.Top = n),
        ["rows"] = (Limits.RowsPerPage, Fault.TooManyResults, (request, n) => request.Rows = n),
        ["query matches"] = (Limits.QueryMatches, Fault.TooManyResults, (request, n) => request.Setup.QueryMatches = n),
        ["networks"] = (Limits.NetworksPerMatch, Fault.TooManyResults, (request, n) => request.Setup.NetworksPerMatch = n),
        ["probes"] = (Limits.NetworksPerMatch, Fault.TooManyResults, (request, n) => request.Setup.ProbesPerMatch = n),
        ["match size"] = (Limits.MatchSize, Fault.NetworkTooLarge, (request, n) => request.Setup.MaxMatchSize = n),
        ["network size"] = (Limits.NetworkSize, Fault.NetworkTooLarge, (request, n) => request.Setup.MaxNetworkSize = n),
    };

    public static TheoryData<string> Names => [.. Stated.Keys];

    [Theory, MemberData(nameof(Names))]
    public async Task A_request_is_served_at_a_limit_and_refused_past_it(string limit)
    {
        var rig = await StartAsync();
        var (most, refusal, set) = Stated[limit];
        async Task SearchAsync(int size)
        {
            var request = new SearchRequest { Query = Library.Query, Setup = new Setup() };
            set(request, size);
            await rig.Matcher.SearchAsync(request);
        }

        Assert.Null(await Rig.FaultOfAsync(() => SearchAsync(most)));
        Assert.Equal(refusal, await Rig.FaultOfAsync(() => SearchAsync(most + 1)));
    }

    [Fact]
    public async Task Requests_beyond_the_concurrent_limit_are_refused_and_not_queued()
    {
        var rig = await StartAsync();
        await using var blocker = await LockBooksAsync(rig);
        var admitted = Enumerable.Range(0, MostAtOnce).Select(_ => rig.SearchAsync()).ToList();
        await Poll.UntilAsync(async () => await WaitingStatementsAsync(rig) >= MostAtOnce);

        Assert.Equal(Fault.TooManyRequests, await Rig.FaultOfAsync(() => rig.SearchAsync()));
        Assert.True(await rig.Lathe.Matchers[0].IsReadyAsync());

        await blocker.CloseAsync();
        Assert.All(await Task.WhenAll(admitted), response => Assert.Equal([Library.Answer], response.Cells()));
    }

    [Theory]
    [InlineData(StatusCode.Cancelled)]
    [InlineData(StatusCode.DeadlineExceeded)]
    public async Task A_caller_that_gives_up_ends_the_sql_statement(StatusCode how)
    {
        var rig = await StartAsync();
        await using var blocker = await LockBooksAsync(rig);
        using var cancellation = new CancellationTokenSource();
        DateTime? deadline = how == StatusCode.DeadlineExceeded ? DateTime.UtcNow.AddSeconds(3) : null;
        var search = rig.Matcher.SearchAsync(new() { Query = Library.Query }, null, deadline, cancellation.Token).ResponseAsync;
        await Poll.UntilAsync(async () => await WaitingStatementsAsync(rig) > 0 || search.IsCompleted);
        if (how == StatusCode.Cancelled)
        {
            await cancellation.CancelAsync();
        }

        Assert.Equal(how, (await Assert.ThrowsAsync<RpcException>(() => search)).StatusCode);
        await Poll.UntilAsync(async () => await WaitingStatementsAsync(rig) == 0);
    }

    [Fact]
    public async Task The_servers_own_time_limit_ends_the_request_and_its_sql_statement()
    {
        await using var rig = await Rig.PrepareAsync(replicas: 1, postgres: null, "REQUEST_TIMEOUT=2s", "STATEMENT_TIMEOUT=1h");
        await rig.Redis.StartAgainAsync();
        await rig.Lathe.LaunchAsync();
        await rig.UntilFoundAsync();
        await using var blocker = await LockBooksAsync(rig);

        Assert.Equal(Fault.TimeLimit, await Rig.FaultOfAsync(() => rig.SearchAsync()));
        await Poll.UntilAsync(async () => await WaitingStatementsAsync(rig) == 0);
    }

    private static async Task<DbConnection> LockBooksAsync(Rig rig)
    {
        var connection = await rig.Database.ConnectAsync();
        await TestDatabase.RunAsync(connection, "BEGIN; LOCK TABLE book");
        return connection;
    }

    private static async Task<int> WaitingStatementsAsync(Rig rig) => (await rig.Database.QueryAsync(
        "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'")).Count;

    // No timeout is within a test's patience, so only cancellation can end a blocked statement.
    private async Task<Rig> StartAsync()
    {
        var rig = await shared.StartAsync(
            1, $"MAX_CONCURRENT_REQUESTS={MostAtOnce}", "STATEMENT_TIMEOUT=1h", "REQUEST_TIMEOUT=1h");
        await rig.UntilFoundAsync();
        return rig;
    }
}
