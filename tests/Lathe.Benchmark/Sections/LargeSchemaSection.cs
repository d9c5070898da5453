namespace Lathe.Benchmark.Sections;

/// <summary>Keyword search on a schema of 172 tables.</summary>
internal static class LargeSchemaSection
{
    public static async Task RunAsync(Bench bench)
    {
        var source = await bench.SampleAsync("pokedex");
        await using var indexed = await IndexedSources.BuildAsync(source);
        await using var services = await indexed.ServeAsync();
        Search[] searches = [.. Bench.OwnQueries("pokedex").Select(query => new Search(source.Name, query))];
        var timings = await new Workload(Senders.Grpc(services), searches).WarmThenMeasureAsync(bench.Period);
        bench.Report.Target(
            "Search on `pokedex`",
            "median ≤ 20 ms, p99 ≤ 200 ms",
            $"{timings}",
            timings is { IsSound: true, Median: <= 20, P99: <= 200 });
        bench.Report.Progress(timings.Profile);
    }
}
