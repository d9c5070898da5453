using System.Diagnostics;
using Grpc.Core;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Benchmark;

/// <summary>
/// A Redis of its own, in which a new Indexer has published one source. Services can be started on it many times.
/// </summary>
internal sealed class IndexedSource(Source source, RedisServer redis) : IAsyncDisposable
{
    public RedisServer Redis => redis;

    /// <summary>From the start of the Indexer's process until it listened.</summary>
    public TimeSpan StartTime { get; private set; }

    /// <summary>From when it listened until its first version was published.</summary>
    public TimeSpan BuildTime { get; private set; }

    /// <summary>A second build by the same process, which scans every table again.</summary>
    public TimeSpan RebuildTime { get; private set; }

    public long IndexerPeakBytes { get; private set; }

    public V1.Source Published { get; private set; } = new();

    public static async Task<IndexedSource> BuildAsync(Source source, bool thenAgain = false)
    {
        var indexed = new IndexedSource(source, await RedisServer.StartAsync());
        try
        {
            await indexed.BuildAsync(thenAgain);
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

    public ValueTask DisposeAsync() => redis.DisposeAsync();

    private Deployment Lay(int matchers, Dictionary<string, string> settings) =>
        new(redis.ConnectionString, new Dictionary<string, string> { ["bench"] = source.Target }, matchers, settings: settings);

    private async Task BuildAsync(bool thenAgain)
    {
        await using var deployment = Lay(matchers: 0, []);
        var clock = Stopwatch.StartNew();
        await deployment.Indexer.StartAsync();
        StartTime = clock.Elapsed;
        while (Published.State != IndexState.Ready)
        {
            await Task.Delay(25);
            Published = (await deployment.Indexer.Indexer.ListSourcesAsync(new ListSourcesRequest())).Sources.Single();
            if (Published.State == IndexState.Failed)
            {
                throw new InvalidOperationException($"{source.Name} was not indexed: {Published.Message}");
            }
        }

        BuildTime = clock.Elapsed - StartTime;
        IndexerPeakBytes = PeakBytes(deployment.Indexer);
        if (thenAgain)
        {
            clock.Restart();
            using var build = deployment.Indexer.Indexer.BuildIndex(new BuildIndexRequest { Full = true });
            await build.ResponseStream.ReadAllAsync().LastAsync();
            RebuildTime = clock.Elapsed;
        }
    }
}
