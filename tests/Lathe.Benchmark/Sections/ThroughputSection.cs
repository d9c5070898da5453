namespace Lathe.Benchmark.Sections;

internal static class ThroughputSection
{
    public const int Clients = 32;

    public static async Task RunAsync(Bench bench)
    {
        var queries = bench.QuerySet("imdb");
        await using var indexed = await IndexedSources.BuildAsync(await bench.SampleAsync("imdb"));
        await using var services = await indexed.ServeAsync();

        // With both cores busy, the runtime needs longer to finish optimizing.
        var workload = new Workload(Senders.Grpc(services), queries);
        await workload.RunAsync(2 * bench.Period);
        var timings = await (workload with { Clients = Clients }).WarmThenMeasureAsync(bench.Period);

        bench.Report.Target(
            $"Throughput on `imdb`, {Clients} clients",
            "≥ 400 searches a second, no errors",
            $"{timings.PerSecond:F0} a second, {timings}",
            timings.IsSound && timings.PerSecond >= 400);
    }
}
