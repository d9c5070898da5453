using System.Diagnostics;
using Grpc.Core;
using Lathe.Testing;

namespace Lathe.Benchmark.Sections;

/// <summary>The time of one search, with one client.</summary>
internal static class SearchSection
{
    public static async Task RunAsync(Bench bench)
    {
        foreach (var name in new[] { "imdb", "movies", "mondial" })
        {
            await MeasureAsync(bench, name, bench.QuerySet(name), median: 5, p99: 50);
        }
    }

    public static Task RunOnLargeSchemaAsync(Bench bench) =>
        MeasureAsync(bench, "pokedex", Bench.OwnQueries("pokedex"), median: 20, p99: 200);

    private static async Task MeasureAsync(Bench bench, string name, string[] queries, double median, double p99)
    {
        var source = await bench.SampleAsync(name);
        await using var indexed = await IndexedSource.BuildAsync(source);
        await using var services = await indexed.ServeAsync();

        // The runtime goes on optimizing for some thousands of searches, so a service is slower when it is new.
        var workload = new Workload(services.Matchers[0].Matcher, queries);
        var early = await workload.WarmThenMeasureAsync(bench.Period);
        bench.Report.Note($"Search on `{name}`, by services just started", $"{early}");
        await workload.RunAsync(bench.Period * 3);
        var timings = await workload.RunAsync(bench.Period);
        bench.Report.Target(
            $"Search on `{name}`",
            $"median ≤ {median} ms, p99 ≤ {p99} ms",
            $"{timings}",
            timings.IsSound && timings.Median <= median && timings.P99 <= p99);
        bench.Report.Progress(timings.Profile);
        if (name == "imdb")
        {
            bench.Report.Note("An empty gRPC call", $"median {await TimeEmptyCallAsync(services.Matchers[0]):F2} ms");
        }

        await IndexingSection.ReportSizeAsync(bench, $"`{name}`", source, indexed);
    }

    private static async Task<double> TimeEmptyCallAsync(ServiceProcess service)
    {
        var bytes = Marshallers.Create<byte[]>(message => message, message => message);
        var check = new Method<byte[], byte[]>(MethodType.Unary, "grpc.health.v1.Health", "Check", bytes, bytes);
        var invoker = service.Channel.CreateCallInvoker();
        var times = new List<double>();
        for (var call = 0; call < 1_000; call++)
        {
            var started = Stopwatch.GetTimestamp();
            await invoker.AsyncUnaryCall(check, null, default, []);
            times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        }

        return Timings.MedianOf(times);
    }
}
