namespace Lathe.Benchmark.Sections;

/// <summary>A first build into an empty Redis, and a full one after it, against merely reading the tables.</summary>
internal static class IndexingSection
{
    private const int Repeats = 3;

    public static async Task RunAsync(Bench bench)
    {
        var source = await bench.SampleAsync("imdb");
        await source.TimeCopyAsync();

        var (copies, firstBuilds, laterBuilds) = (new List<double>(), new List<double>(), new List<double>());
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            copies.Add((await source.TimeCopyAsync()).TotalSeconds);
            await using var indexed = await IndexedSource.BuildAsync(source, thenAgain: true);
            firstBuilds.Add((indexed.StartTime + indexed.BuildTime).TotalSeconds);
            laterBuilds.Add(indexed.RebuildTime.TotalSeconds);
        }

        var copy = Timings.MedianOf(copies);
        void Judge(string how, double build) => bench.Report.Target(
            $"Indexing `imdb`, {how}",
            "≤ 6× the time to COPY its tables out",
            $"{build / copy:F1}×: {build:F2} s against {copy:F2} s (medians of {Repeats})",
            build <= 6 * copy);

        Judge("a full build by a running Indexer", Timings.MedianOf(laterBuilds));
        Judge("by a new Indexer, its start included", Timings.MedianOf(firstBuilds));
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
