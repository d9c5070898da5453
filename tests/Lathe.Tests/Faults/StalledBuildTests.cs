using Grpc.Core;
using Lathe.Hosting.Calls;
using Lathe.Hosting.Configuration;
using Lathe.Index.Stores;
using Lathe.Indexer.Refreshing;
using Lathe.Model;
using Lathe.Testing;
using Lathe.Tests.Cli;
using Lathe.V1;

namespace Lathe.Tests.Faults;

/// <summary>What happens while a scan gets no further.</summary>
public sealed class StalledBuildTests : IAsyncLifetime
{
    private readonly LatheCli _cli = new();
    private Valve _valve = null!;
    private TestDatabase _database = null!;
    private string _target = "";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        var postgres = await PostgresServer.SharedAsync();
        _database = await TestDatabase.CreateAsync(postgres, Library.Script + Valve.LongTable);
        _valve = new Valve(postgres.Port);
        _target = _database.Target.Replace($":{postgres.Port}/", $":{_valve.Port}/");
    }

    public ValueTask DisposeAsync()
    {
        _valve.Dispose();
        _cli.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task A_build_that_stalls_gives_up_its_lease_and_says_why()
    {
        var (store, clock) = (new FolderIndexStore(_cli.Cache), new AlarmClock());
        var options = new LatheOptions { Sources = { ["library"] = new() { Database = _target } } };
        await using var indexer = new SourceIndexer("library", options, store, clock);
        var refresh = new Refresh(RefreshDepth.Full, Patience: TimeSpan.Zero, _ => { });
        var held = _valve.HoldNextScanAsync();
        var build = indexer.RefreshAsync(refresh, Cancellation);
        await held;

        clock.Ring(options.BuildStallLimit);

        var failure = await Assert.ThrowsAsync<LatheException>(() => build.WaitAsync(Poll.Deadline, Cancellation));
        Assert.Contains("buildStallLimit", failure.Message);
        await using (var lease = await store.TryLeaseAsync("library", Cancellation))
        {
            Assert.Equal(failure.Message, lease!.Current.Problem);
        }

        _valve.Release();
        Assert.True((await indexer.RefreshAsync(refresh, Cancellation)).IsNew);
        Assert.True(clock.Postponements > 0);
    }

    [Fact]
    public async Task Serve_listens_while_it_indexes_and_tells_its_progress_in_place_of_old_answers()
    {
        await _cli.SucceedAsync("index", "--db", _target);
        await _database.ExecuteAsync("VACUUM FULL zine");
        var held = _valve.HoldNextScanAsync();
        await using var serve = new ServiceProcess([.. LathePrograms.Cli, "serve", "--db", _target], _cli.Variables);
        Task<SearchResponse> SearchAsync() =>
            serve.Matcher.SearchAsync(new SearchRequest { Query = Library.Query, Rows = 1 }, new CallOptions()).ResponseAsync;
        async Task<Source> StateAsync() => (await serve.Matcher.ListSourcesAsync(new(), new CallOptions())).Sources.Single();

        await serve.StartAsync();
        await held;

        await Poll.UntilAsync(async () => (await StateAsync()).Message.Contains("has read 0 of 1 table"));
        Assert.Equal(IndexState.Building, (await StateAsync()).State);
        Assert.Equal(Fault.IndexNotReady, RpcErrors.FromRpcException(await Assert.ThrowsAsync<RpcException>(SearchAsync))!.Fault);
        Assert.False(await serve.IsReadyAsync());

        _valve.Release();
        await serve.UntilReadyAsync();
        Assert.Equal([Library.Answer], (await SearchAsync()).Cells());
    }

    /// <summary>Its timers fire only when a test says so.</summary>
    private sealed class AlarmClock : TimeProvider
    {
        private readonly List<Alarm> _alarms = [];

        public int Postponements => _alarms[^1].Changes;

        public void Ring(TimeSpan expected)
        {
            Assert.Equal(expected, _alarms[^1].Due);
            _alarms[^1].Ring();
        }

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            _alarms.Add(new Alarm(() => callback(state), dueTime));
            return _alarms[^1];
        }
    }

    private sealed record Alarm(Action Ring, TimeSpan Due) : ITimer
    {
        public int Changes { get; private set; }

        public bool Change(TimeSpan dueTime, TimeSpan period) => ++Changes > 0;

        public void Dispose()
        {
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
