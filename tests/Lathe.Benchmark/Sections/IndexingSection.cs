namespace Lathe.Benchmark.Sections;

/// <summary>A first build, by a new process into an empty Redis, against merely reading the tables.</summary>
internal static class IndexingSection
{
    private const int Repeats = 3;

    public static async Task RunAsync(Bench bench)
    {
        var source = await bench.SampleAsync("imdb");
        await source.TimeCopyAsync();

        var (copies, builds) = (new List<double>(), new List<double>());
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            copies.Add((await source.TimeCopyAsync()).TotalSeconds);
            await using var indexed = await IndexedSource.BuildAsync(source);
            builds.Add((indexed.StartTime + indexed.BuildTime).TotalSeconds);
        }

        var (copy, build) = (Timings.MedianOf(copies), Timings.MedianOf(builds));
        bench.Report.Target(
            "Indexing `imdb`, the start of the process included",
            "≤ 6× the time to COPY its tables out",
            $"{build / copy:F1}×: {build:F2} s against {copy:F2} s (medians of {Repeats})",
            build <= 6 * copy);
    }

    public static async Task ReportSizeAsync(Bench bench, string where, Source source, IndexedSource indexed)
    {
        var (index, database) = (indexed.Published.IndexBytes, await source.BytesAsync());
        bench.Report.Target(
            $"Index size, {where}",
            "≤ 50% of the database on disk",
            $"{100.0 * index / database:F0}%: {Report.Megabytes(index)} of {Report.Megabytes(database)}",
            index > 0 && index <= database / 2);
    }
}
