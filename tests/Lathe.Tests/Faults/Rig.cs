using Grpc.Core;
using Lathe.Databases;
using Lathe.Hosting.Calls;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Tests.Faults;

/// <summary>The <see cref="Library"/> in PostgreSQL, and Lathe's services on a Redis of their own, each a real process.</summary>
internal sealed class Rig : IAsyncDisposable
{
    public const string Source = "library";

    private Rig(RedisServer redis, TestDatabase database, Valve valve, Deployment lathe) =>
        (Redis, Database, Valve, Lathe) = (redis, database, valve, lathe);

    public RedisServer Redis { get; }

    public TestDatabase Database { get; }

    /// <summary>Between the services and PostgreSQL.</summary>
    public Valve Valve { get; }

    public Deployment Lathe { get; }

    public MatcherService.MatcherServiceClient Matcher => Lathe.Matchers[0].Matcher;

    /// <summary>Makes the database, and starts nothing else.</summary>
    /// <param name="settings">Each like <c>REFRESH_INTERVAL=1s</c>. By default no refresh comes by the clock.</param>
    public static async Task<Rig> PrepareAsync(int replicas = 1, PostgresServer? postgres = null, params string[] settings)
    {
        postgres ??= await PostgresServer.SharedAsync();
        var redis = new RedisServer();
        var database = await TestDatabase.CreateAsync(postgres, Library.Script);
        var valve = new Valve(postgres.Port);
        var variables = new Dictionary<string, string>();
        string[] all = ["REFRESH_INTERVAL=1h", "STATEMENT_TIMEOUT=60s", "REQUEST_TIMEOUT=100s", "WARM_UP=false", .. settings];
        foreach (var setting in all.Select(setting => setting.Split('=', 2)))
        {
            variables[$"LATHE__{setting[0]}"] = setting[1];
        }

        var sources = new Dictionary<string, string>
        {
            [Source] = database.Target.Replace($":{postgres.Port}/", $":{valve.Port}/"),
        };
        return new Rig(redis, database, valve, new Deployment(redis.ConnectionString, sources, replicas, replicas, variables));
    }

    /// <summary>The fault of a call that fails, once its gRPC status has been checked against it.</summary>
    public static async Task<Fault?> FaultOfAsync(Func<Task> call)
    {
        try
        {
            await call();
            return null;
        }
        catch (RpcException failure) when (RpcErrors.FromRpcException(failure) is { } reported)
        {
            Assert.Equal(RpcErrors.StatusOf(reported.Fault), failure.StatusCode);
            return reported.Fault;
        }
    }

    /// <summary>Starts whatever is not running, and waits until searches can be served.</summary>
    public async Task<Rig> StartAsync()
    {
        if (!Redis.Process.IsRunning)
        {
            await Redis.StartAgainAsync();
        }

        await Lathe.StartAsync();
        return this;
    }

    public async Task<SearchResponse> SearchAsync(string query = Library.Query, int rows = 10) =>
        await Matcher.SearchAsync(new SearchRequest { Query = query, Rows = rows });

    /// <summary>Searches until the first reading has exactly these titles. A refusal on the way is no failure.</summary>
    public Task UntilFoundAsync(string query = Library.Query, string title = Library.Answer) => Poll.UntilAsync(async () =>
    {
        SearchResponse? response = null;
        await FaultOfAsync(async () => response = await SearchAsync(query));
        return response?.Cells() is [var only] && only == title;
    });

    public async Task<List<BuildIndexResponse>> BuildAsync(bool full = false, ServiceProcess? indexer = null)
    {
        using var call = (indexer ?? Lathe.Indexer).Indexer.BuildIndex(new BuildIndexRequest { Full = full });
        return await call.ResponseStream.ReadAllAsync().ToListAsync();
    }

    public async Task<Source> StateAsync() => Assert.Single((await Matcher.ListSourcesAsync(new ListSourcesRequest())).Sources);

    /// <summary>The blocks of the version in use, its manifest first.</summary>
    public async Task<List<BlockId>> CurrentBlocksAsync() => await KeptBlocksAsync(withRetired: false);

    /// <summary>Whether Redis holds a block that no kept version needs.</summary>
    public async Task<bool> HasLeftoversAsync() =>
        (await Redis.KeysAsync("lathe:block:*")).Except((await KeptBlocksAsync(withRetired: true)).Select(KeyOf)).Any();

    public static string KeyOf(BlockId block) => new RedisKeys(Source).Block(block).ToString();

    public async ValueTask DisposeAsync()
    {
        await Lathe.DisposeAsync();
        await Redis.DisposeAsync();
        Valve.Dispose();
        await Database.DisposeAsync();
    }

    private async Task<List<BlockId>> KeptBlocksAsync(bool withRetired)
    {
        await using var store = new RedisIndexStore(Redis.ConnectionString);
        var stored = (await store.ReadPointerAsync(Source, CancellationToken.None))!;
        BlockId[] versions = [stored.Version!.Value, .. stored.Retired.Where(_ => withRetired).Select(old => old.Version)];
        using var cache = new BlockCache(1 << 20);
        BlockSource blocks = block => store.ReadBlock(Source, block);
        return [.. versions.SelectMany(id => IndexVersion.Open(id, blocks, cache).ListBlocks().Prepend(id))];
    }
}

/// <summary>One rig for the tests of a class, which run in turn. Each starts whatever the one before it left stopped.</summary>
public sealed class SharedRig : IAsyncDisposable
{
    private Rig? _rig;

    public ValueTask DisposeAsync() => _rig?.DisposeAsync() ?? ValueTask.CompletedTask;

    internal async Task<Rig> StartAsync(int replicas = 1, params string[] settings) =>
        await (_rig ??= await Rig.PrepareAsync(replicas, postgres: null, settings)).StartAsync();
}
