using System.Diagnostics;
using Lathe.Benchmark.Data;
using Lathe.Testing;

namespace Lathe.Benchmark.Sections;

/// <summary>The generated films at 17 million rows: searches, figures, and services whose memory is capped.</summary>
internal static class LargeSection
{
    private const long CappedBytes = 512_000_000;

    // The runtime gives itself this heap limit in a container whose memory limit is the cap.
    private static readonly Dictionary<string, string> Capped = new()
    {
        ["DOTNET_GCHeapHardLimit"] = $"{CappedBytes * 3 / 4:X}",
    };

    public static async Task RunAsync(Bench bench)
    {
        var rows = bench.Settings.Rows ?? 17_000_000;
        var (world, where) = (new FilmWorld(rows), Report.Rows(rows));
        var (source, queries) = (await bench.GeneratedAsync(FilmDatabase.Of(world)), new FilmQueries(world));
        await using var indexed = await IndexedSources.BuildAsync(source);
        bench.Report.Note(
            $"Indexing {where}",
            $"{indexed.BuildTime.TotalSeconds:F1} s, {Report.Megabytes(indexed.IndexerPeakBytes)} at its peak");
        await indexed.ReportSizeAsync(bench.Report, where, source);

        await using (var services = await indexed.ServeAsync(settings: new() { ["LATHE__CACHE_MB"] = "1024" }))
        {
            var timings = await new Workload(Senders.Grpc(services), queries.Ordinary).WarmThenMeasureAsync(bench.Period);
            bench.Report.Note($"Search on {where}, caches of 1 GB", $"{timings}");
            bench.Report.Progress(timings.Profile);
            await using var postgres = await source.ConnectAsync();
            await FigureSection.MeasureAsync(bench, where, "films-figures", services, postgres, faster: 10, mostMs: 200);
            await HardQuerySection.MeasureAsync(bench, where, services, queries.Hard);
        }

        await using var capped = await indexed.ServeAsync(settings: Capped);
        await MeasureMemoryAsync(bench, where, capped, queries);
        await MeasureNewMatcherAsync(bench.Report, where, capped, queries.Ordinary[0]);
    }

    private static async Task MeasureMemoryAsync(Bench bench, string where, Deployment services, FilmQueries queries)
    {
        Search[] searches = [.. queries.Ordinary, .. queries.Hard.Select(hard => new Search("", hard.Query))];
        var timings = await new Workload(Senders.Grpc(services), searches).RunAsync(2 * bench.Period);
        var matcher = IndexedSources.PeakBytes(services.Matchers[0]);
        var networker = IndexedSources.PeakBytes(services.Networkers[0]);
        bench.Report.Target(
            $"Peak memory on {where} under a cap, hard queries included",
            $"≤ {Report.Megabytes(CappedBytes)} each",
            $"Matcher {Report.Megabytes(matcher)}, Networker {Report.Megabytes(networker)}; {timings}",
            timings.IsSound && Math.Max(matcher, networker) <= CappedBytes);
    }

    private static async Task MeasureNewMatcherAsync(Report report, string where, Deployment services, Search search)
    {
        await services.Matchers[0].Process.KillAsync();
        var clock = Stopwatch.StartNew();
        await services.Matchers[0].StartAsync();
        await Poll.UntilAsync(async () => (await Senders.Grpc(services)(search)).HasRows);

        var seconds = clock.Elapsed.TotalSeconds;
        report.Target($"A new Matcher on {where}, from start to its first answer", "≤ 2 s", $"{seconds:F2} s", seconds <= 2);
    }
}
