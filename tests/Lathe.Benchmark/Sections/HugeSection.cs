using Lathe.Benchmark.Data;

namespace Lathe.Benchmark.Sections;

/// <summary>Indexing and searching 100 million rows of the generated films.</summary>
internal static class HugeSection
{
    private const int TimesSmaller = 25;
    private const long IndexerBytes = 2_000_000_000;

    public static async Task RunAsync(Bench bench)
    {
        var rows = bench.Settings.Rows ?? 100_000_000;
        var (world, where) = (new FilmWorld(rows), Report.Rows(rows));
        var source = await bench.GeneratedAsync(FilmDatabase.Of(world));
        var small = await bench.GeneratedAsync(FilmDatabase.Of(new FilmWorld(rows / TimesSmaller)));

        // The small one is built before and after, since the machine's speed drifts.
        var before = await TimeBuildAsync(small);
        bench.Report.Progress($"indexing {where}");
        await using var indexed = await IndexedSources.BuildAsync(source);
        bench.Report.Target(
            $"Indexer memory, {where}",
            "≤ 2 GB at its peak",
            $"{Report.Megabytes(indexed.IndexerPeakBytes)}, in a build of {indexed.BuildTime.TotalSeconds:F0} s",
            indexed.IndexerPeakBytes <= IndexerBytes);
        await indexed.ReportSizeAsync(bench.Report, where, source);

        await using (var services = await indexed.ServeAsync(settings: new() { ["LATHE__CACHE_MB"] = "2048" }))
        {
            var workload = new Workload(Senders.Grpc(services), new FilmQueries(world).Ordinary);
            bench.Report.Note($"The first pass of searches on {where}", $"{await workload.RunAsync(TimeSpan.Zero)}");
            var timings = await workload.WarmThenMeasureAsync(bench.Period);
            bench.Report.Target(
                $"Search on {where}, caches of 2 GB",
                "median ≤ 25 ms, under 2% cut short",
                $"{timings}",
                timings is { IsSound: true, Median: <= 25, CutShort: < 0.02 });
            bench.Report.Progress(timings.Profile);
        }

        bench.Report.Ratio(
            $"Indexing {where}, against {TimesSmaller} times the time for {Report.Rows(rows / TimesSmaller)}",
            1.2,
            indexed.BuildTime,
            (before + await TimeBuildAsync(small)) / 2 * TimesSmaller);
    }

    private static async Task<TimeSpan> TimeBuildAsync(Source source)
    {
        await using var indexed = await IndexedSources.BuildAsync(source);
        return indexed.BuildTime;
    }
}
