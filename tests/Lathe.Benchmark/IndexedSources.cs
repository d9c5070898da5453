using System.Diagnostics;
using Grpc.Core;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Benchmark;

/// <summary>A Redis of its own, in which a new Indexer has published some sources.</summary>
internal sealed class IndexedSources : IAsyncDisposable
{
    private readonly Dictionary<string, string> _sources;
    private readonly Dictionary<string, string> _settings;
    private readonly string? _checkout;

    private IndexedSources(
        RedisServer redis, Dictionary<string, string> sources, Dictionary<string, string> settings, string? checkout) =>
        (Redis, _sources, _settings, _checkout) = (redis, sources, settings, checkout);

    public RedisServer Redis { get; }

    /// <summary>From when the Indexer listened until every source was published.</summary>
    public TimeSpan BuildTime { get; private set; }

    public long IndexerPeakBytes { get; private set; }

    public IReadOnlyList<V1.Source> Published { get; private set; } = [];

    public static Task<IndexedSources> BuildAsync(params Source[] sources) => BuildAsync(Source.Targets(sources));

    /// <param name="sources">Each one's name and database.</param>
    /// <param name="settings">Variables for the Indexer, and for the services started later.</param>
    /// <param name="checkout">Whose services to run, if not this one's.</param>
    public static async Task<IndexedSources> BuildAsync(
        Dictionary<string, string> sources, Dictionary<string, string>? settings = null, string? checkout = null)
    {
        var indexed = new IndexedSources(await RedisServer.StartAsync(), sources, settings ?? [], checkout);
        try
        {
            await indexed.BuildAsync();
            return indexed;
        }
        catch
        {
            await indexed.DisposeAsync();
            throw;
        }
    }

    public static long PeakBytes(ServiceProcess service)
    {
        using var process = Process.GetProcessById(service.Process.Id);
        return process.PeakWorkingSet64;
    }

    public static TimeSpan ProcessorTime(ServiceProcess service)
    {
        using var process = Process.GetProcessById(service.Process.Id);
        return process.TotalProcessorTime;
    }

    /// <summary>Has a running Indexer scan every table of a source again.</summary>
    public static async Task RebuildAsync(ServiceProcess indexer, string source)
    {
        using var build = indexer.Indexer.BuildIndex(new BuildIndexRequest { Source = source, Full = true });
        await build.ResponseStream.ReadAllAsync().LastAsync();
    }

    /// <summary>Starts Matchers and a Networker, with the default settings unless others are given.</summary>
    public async Task<Deployment> ServeAsync(int matchers = 1, Dictionary<string, string>? settings = null)
    {
        var deployment = Lay(matchers, settings ?? []);
        await Task.WhenAll(deployment.Networkers.Concat(deployment.Matchers).Select(async service =>
        {
            await service.StartAsync();
            await service.UntilReadyAsync();
        }));
        return deployment;
    }

    public async Task ReportSizeAsync(Report report, string where, Source source)
    {
        var (index, database) = (Published.Single(one => one.Name == source.Name).IndexBytes, await source.BytesAsync());
        report.Target(
            $"Index size, {where}",
            "≤ 50% of the database",
            $"{100.0 * index / database:F0}%: {Report.Megabytes(index)} of {Report.Megabytes(database)}",
            index > 0 && index <= database / 2);
    }

    public ValueTask DisposeAsync() => Redis.DisposeAsync();

    private Deployment Lay(int matchers, Dictionary<string, string> settings) => new(
        Redis.ConnectionString, _sources, matchers, settings: _settings.Concat(settings).ToDictionary(), checkout: _checkout);

    private async Task BuildAsync()
    {
        await using var deployment = Lay(matchers: 0, []);
        await deployment.Indexer.StartAsync();
        var clock = Stopwatch.StartNew();
        do
        {
            await Task.Delay(TimeSpan.FromMilliseconds(25) + (clock.Elapsed / 500));
            Published = (await deployment.Indexer.Indexer.ListSourcesAsync(new ListSourcesRequest())).Sources;
            if (Published.FirstOrDefault(source => source.State == IndexState.Failed) is { } failed)
            {
                throw new InvalidOperationException($"{failed.Name} was not indexed: {failed.Message}");
            }
        }
        while (Published.Any(source => source.State != IndexState.Ready));
        (BuildTime, IndexerPeakBytes) = (clock.Elapsed, PeakBytes(deployment.Indexer));
    }
}
