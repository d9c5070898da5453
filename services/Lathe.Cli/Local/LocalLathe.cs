using Lathe.Cli.Output;
using Lathe.Databases;
using Lathe.Hosting;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Matcher.Api;
using Lathe.Model;
using Lathe.Networker.Api;
using Lathe.V1;

namespace Lathe.Cli.Local;

/// <summary>The three services in one process, on a folder store, without a web host.</summary>
internal sealed class LocalLathe : ILathe
{
    private readonly BlockCache _cache;
    private readonly Lazy<IDatabase> _database;
    private readonly LocalIndex _index;
    private readonly TimeSpan _refreshInterval;
    private readonly Access _access;
    private readonly bool _hasDefinitions;
    private DateTime _checkedAt;

    /// <param name="notices">Where progress and warnings go.</param>
    /// <param name="claims">Whose rows to show under a row policy. Without any, only the schema can be seen.</param>
    public LocalLathe(
        LatheOptions options, string source, CacheFolder folder, Terminal notices, Dictionary<string, string>? claims = null)
    {
        var store = folder.StoreFor(options);
        Source = source;
        _refreshInterval = options.RefreshInterval;
        _hasDefinitions = options.Sources[source].Definitions.Count > 0;
        _access = new Access(claims ?? [], options.Sources) { IsOperator = true };
        _cache = new BlockCache(options.CacheBytes);
        _database = new(() => Database.Open(options.Sources[source].Database, options.StatementTimeout));
        Indexes = new PublishedIndexes(store, _cache);
        Networker = new NetworkerApi(Indexes, _ => _database.Value).For(_access);
        Matcher = new MatcherApi(Indexes, new InProcessNetworker(Networker)).For(_access);
        _index = new LocalIndex(source, options, store, Indexes, notices);
    }

    public string Source { get; }

    public PublishedIndexes Indexes { get; }

    /// <summary>Answers from the index as it is, without looking whether it is up to date.</summary>
    public MatcherApi Matcher { get; }

    public NetworkerApi Networker { get; }

    /// <summary>Opens one database as the source <c>default</c>, and indexes it if need be.</summary>
    public static async Task<LocalLathe> OpenAsync(SourceOptions source, string cacheFolder, CancellationToken cancellation)
    {
        const string name = "default";
        var options = new LatheOptions { Sources = { [name] = source } };
        var lathe = new LocalLathe(options, name, new CacheFolder(cacheFolder), new Terminal(TextWriter.Null));
        try
        {
            await lathe.BuildAsync(full: false, cancellation);
            return lathe;
        }
        catch
        {
            await lathe.DisposeAsync();
            throw;
        }
    }

    public Task<SearchResponse> SearchAsync(SearchRequest request, CancellationToken cancellation) =>
        AnswerCheckedAsync(() => Matcher.SearchAsync(request, cancellation), cancellation);

    public Task<MatchResponse> MatchAsync(MatchRequest request, CancellationToken cancellation) =>
        AnswerCheckedAsync(() => Matcher.MatchAsync(request, cancellation), cancellation);

    public Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation) =>
        AnswerAsync(() => Matcher.RunAsync(request, cancellation), cancellation);

    public Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation) =>
        AnswerAsync(() => Matcher.GetRowsAsync(request, cancellation), cancellation);

    public Task<DescribeSourceResponse> DescribeAsync(CancellationToken cancellation) =>
        AnswerAsync(() => new SourceDirectory(Indexes).DescribeAsync(Source, _access, cancellation), cancellation);

    public async Task<BuildIndexResponse> BuildAsync(bool full, CancellationToken cancellation)
    {
        var done = await _index.BuildAsync(full, cancellation);
        await CheckDefinitionsAsync(cancellation);
        _checkedAt = DateTime.UtcNow;
        done.Source = await new SourceDirectory(Indexes).StateAsync(Source, _access, cancellation);
        return done;
    }

    public async ValueTask DisposeAsync()
    {
        await _index.DisposeAsync();
        if (_database.IsValueCreated)
        {
            await _database.Value.DisposeAsync();
        }

        _cache.Dispose();
    }

    private Task CheckDefinitionsAsync(CancellationToken cancellation) =>
        _hasDefinitions ? Matcher.CheckDefinitionsAsync(Source, cancellation) : Task.CompletedTask;

    // A wrong definition stops the command as any mistake in its configuration does, whether or not the query uses it.
    private Task<T> AnswerCheckedAsync<T>(Func<Task<T>> ask, CancellationToken cancellation) => AnswerAsync(
        async () =>
        {
            await CheckDefinitionsAsync(cancellation);
            return await ask();
        },
        cancellation);

    private async Task<T> AnswerAsync<T>(Func<Task<T>> ask, CancellationToken cancellation)
    {
        try
        {
            // Most commands ask once, but `lathe mcp` runs for hours.
            if (DateTime.UtcNow - _checkedAt < _refreshInterval)
            {
                return await ask();
            }

            var answer = await _index.FreshenAndAskAsync(ask, cancellation);
            _checkedAt = DateTime.UtcNow;
            return answer;
        }
        catch (LatheException damage) when (damage.Fault == Fault.IndexDamaged)
        {
            await _index.MendAsync(cancellation);
            return await ask();
        }
    }
}
