using System.Diagnostics.Metrics;
using Lathe.Hosting.Security;
using Lathe.Index.Blocks;
using Lathe.Model;
using Lathe.V1;
using Microsoft.Extensions.Hosting;

namespace Lathe.Hosting.Telemetry;

/// <summary>The state of the cache and of each index, read only when a collector asks.</summary>
internal sealed class IndexMetrics(IMeterFactory meters, BlockCache cache, SourceDirectory directory) : IHostedService
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(2);

    public Task StartAsync(CancellationToken cancellationToken)
    {
        var meter = meters.Create(Traces.Name);
        meter.CreateObservableCounter(
            "lathe.cache.hits", () => cache.Hits, "{lookup}", "Look-ups that the block cache answered.");
        meter.CreateObservableCounter("lathe.cache.misses", () => cache.Misses, "{lookup}", "Look-ups that it did not.");
        meter.CreateObservableGauge("lathe.cache.size", () => cache.Bytes, "By", "What the block cache holds.");
        meter.CreateObservableGauge("lathe.index.age", () => Measure(AgeOf), "s", "Time since the version in use was built.");
        meter.CreateObservableGauge("lathe.index.lag", () => Measure(LagOf), "s", "Time since it last matched the database.");
        meter.CreateObservableGauge(
            "lathe.index.ready",
            () => Measure(source => source.State == IndexState.Ready ? 1 : 0),
            description: "1 unless the index is missing or known to be stale.");
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private static double? AgeOf(Source source) => (DateTimeOffset.UtcNow - source.BuiltAt?.ToDateTimeOffset())?.TotalSeconds;

    private static double? LagOf(Source source) => (DateTimeOffset.UtcNow - source.MatchedAt?.ToDateTimeOffset())?.TotalSeconds;

    // It runs on the exporter's own thread, which may wait.
    private List<Measurement<double>> Measure(Func<Source, double?> valueOf)
    {
        using var limit = new CancellationTokenSource(TimeLimit);
        try
        {
            return
            [
                .. from source in directory.ListAsync(Access.Operator, limit.Token).GetAwaiter().GetResult().Sources
                   let value = valueOf(source)
                   where value is not null
                   select new Measurement<double>(value.Value, new KeyValuePair<string, object?>("lathe.source", source.Name)),
            ];
        }
        catch (Exception error) when (error is LatheException or OperationCanceledException)
        {
            return [];
        }
    }
}
