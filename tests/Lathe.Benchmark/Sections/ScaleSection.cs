using System.Diagnostics;
using Lathe.Benchmark.Films;
using Lathe.Testing;

namespace Lathe.Benchmark.Sections;

/// <summary>The generated database at two sizes. The large one's targets are multiples of the small one's figures.</summary>
internal static class ScaleSection
{
    private const long ServiceBytes = 300_000_000;
    private const long CappedBytes = 512_000_000;
    private const long IndexerBytes = 2_000_000_000;

    private static readonly Dictionary<string, string> AmpleCache = new() { ["LATHE__CACHE_MB"] = "1024" };

    // The runtime gives itself this heap limit in a container whose memory limit is the cap.
    private static readonly Dictionary<string, string> Capped = new()
    {
        ["DOTNET_GCHeapHardLimit"] = $"{CappedBytes * 3 / 4:X}",
    };

    public static async Task RunSmallAsync(Bench bench) => bench.Small = await MeasureAsync(bench, bench.SmallRows, null);

    public static async Task RunLargeAsync(Bench bench)
    {
        bench.Small ??= await MeasureAsync(bench, bench.SmallRows, null);
        await MeasureAsync(bench, 10 * bench.SmallRows, bench.Small);
    }

    private static async Task<ScaleFigures> MeasureAsync(Bench bench, int rows, ScaleFigures? small)
    {
        var world = new FilmWorld(rows);
        var queries = new FilmQueries(world);
        var source = await bench.GeneratedAsync(world);
        var where = $"{rows / 1e6} million rows";

        await using var indexed = await IndexedSource.BuildAsync(source);
        ReportIndexing(bench.Report, where, indexed, small);
        await IndexingSection.ReportSizeAsync(bench, where, source, indexed);

        Timings timings;
        await using (var services = await indexed.ServeAsync(settings: AmpleCache))
        {
            timings = await new Workload(services.Matchers[0].Matcher, queries.Ordinary).WarmThenMeasureAsync(bench.Period);
            ReportSearch(bench.Report, where, timings, small);
            await HardQuerySection.MeasureAsync(bench, where, services, queries.Hard);
        }

        await using (var services = await indexed.ServeAsync(settings: small is null ? null : Capped))
        {
            var (how, most) = small is null
                ? ("default settings", ServiceBytes)
                : ("default caches under a cap", CappedBytes);
            await MeasureMemoryAsync(bench, $"{where}, {how}", most, services, queries);
            await MeasureNewMatcherAsync(bench.Report, where, services.Matchers[0], queries.Ordinary[0]);
        }

        return new ScaleFigures(timings.Median, indexed.BuildTime);
    }

    private static void ReportIndexing(Report report, string where, IndexedSource indexed, ScaleFigures? small)
    {
        var (time, peak) = ($"{indexed.BuildTime.TotalSeconds:F1} s", Report.Megabytes(indexed.IndexerPeakBytes));
        if (small is null)
        {
            report.Note($"Indexing {where}", $"{time}, {peak} at its peak");
            return;
        }

        var ratio = indexed.BuildTime / small.Indexing;
        report.Target($"Indexing {where}", "≤ 12× the time at a tenth of the size", $"{ratio:F1}×: {time}", ratio <= 12);
        report.Target($"Indexer memory, {where}", "≤ 2 GB at its peak", peak, indexed.IndexerPeakBytes <= IndexerBytes);
    }

    private static void ReportSearch(Report report, string where, Timings timings, ScaleFigures? small)
    {
        var measure = $"Search on {where}, caches of 1 GB";
        if (small is null)
        {
            report.Note(measure, $"{timings}");
        }
        else
        {
            var ratio = timings.Median / small.MedianMs;
            report.Target(
                measure, "median ≤ 3× that at a tenth of the size", $"{ratio:F1}×: {timings}", timings.IsSound && ratio <= 3);
        }

        report.Progress(timings.Profile);
    }

    private static async Task MeasureMemoryAsync(Bench bench, string where, long most, Deployment services, FilmQueries queries)
    {
        var workload = new Workload(services.Matchers[0].Matcher, queries.Ordinary);
        var timings = await workload.WarmThenMeasureAsync(bench.Period);
        var hard = await (workload with { Queries = [.. queries.Hard.Select(hard => hard.Query)] }).RunAsync(TimeSpan.Zero);

        var matcher = IndexedSource.PeakBytes(services.Matchers[0]);
        var networker = IndexedSource.PeakBytes(services.Networkers[0]);
        bench.Report.Note($"Search on {where}", $"{timings}");
        bench.Report.Target(
            $"Peak memory on {where}, hard queries included",
            $"≤ {most / 1_000_000} MB each",
            $"Matcher {Report.Megabytes(matcher)}, Networker {Report.Megabytes(networker)}",
            timings.IsSound && hard.IsSound && Math.Max(matcher, networker) <= most);
    }

    private static async Task MeasureNewMatcherAsync(Report report, string where, ServiceProcess matcher, string query)
    {
        await matcher.Process.KillAsync();
        var clock = Stopwatch.StartNew();
        await matcher.StartAsync();
        await Poll.UntilAsync(async () => (await new Workload(matcher.Matcher, [query]).RunAsync(TimeSpan.Zero)).IsSound);

        var seconds = clock.Elapsed.TotalSeconds;
        report.Target($"A new Matcher on {where}, from start to its first answer", "≤ 2 s", $"{seconds:F2} s", seconds <= 2);
    }
}
