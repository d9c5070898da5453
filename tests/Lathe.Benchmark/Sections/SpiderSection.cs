using System.IO.Compression;

namespace Lathe.Benchmark.Sections;

/// <summary>Full English questions, on the small SQLite databases of Spider's development set.</summary>
internal static class SpiderSection
{
    public static async Task RunAsync(Bench bench)
    {
        var (questions, folder) = (bench.QuestionSet("spider/dev"), bench.NewFolder());
        var sources = questions.Select(question => question.Source).Distinct()
            .ToDictionary(name => name.ToLowerInvariant(), name => Unpack(bench, name, folder));
        await using var indexed = await IndexedSources.BuildAsync(sources);
        await using var services = await indexed.ServeAsync();

        Search[] searches = [.. questions.Select(question => question with { Source = question.Source.ToLowerInvariant() })];
        var workload = new Workload(Senders.Grpc(services), searches);
        await workload.RunAsync(5 * bench.Period);
        var timings = await workload.RunAsync(bench.Period);
        bench.Report.Target("A question of Spider's", "median ≤ 10 ms", $"{timings}", timings.IsSound && timings.Median <= 10);
        bench.Report.Progress(timings.Profile);
    }

    private static string Unpack(Bench bench, string name, string folder)
    {
        var path = Path.Combine(folder, $"{name}.sqlite");
        using var packed = File.OpenRead(bench.DataFile($"questions/spider/databases/{name}.sqlite.gz"));
        using var content = new GZipStream(packed, CompressionMode.Decompress);
        using var file = File.Create(path);
        content.CopyTo(file);
        return path;
    }
}
