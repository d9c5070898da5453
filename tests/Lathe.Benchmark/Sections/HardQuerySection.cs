using Lathe.Testing;

namespace Lathe.Benchmark.Sections;

/// <summary>Queries chosen to make enumeration explode. Each must get an answer, if need be one that was cut short.</summary>
internal static class HardQuerySection
{
    private const int Repeats = 3;

    public static async Task RunAsync(Bench bench)
    {
        var ordinary = bench.QuerySet("imdb");
        await using var indexed = await IndexedSources.BuildAsync(await bench.SampleAsync("imdb"));
        await using var services = await indexed.ServeAsync();
        await new Workload(Senders.Grpc(services), ordinary).RunAsync(bench.Period);

        var queries = Bench.OwnQueries("imdb-hard").Select(line => line.Split(": ", 2)).Select(parts => (parts[0], parts[1]));
        await MeasureAsync(bench, "`imdb`", services, queries);
    }

    public static async Task MeasureAsync(
        Bench bench, string where, Deployment services, IEnumerable<(string Kind, string Query)> queries)
    {
        foreach (var (kind, query) in queries)
        {
            var (send, search) = (Senders.Grpc(services), new Search("", query));
            var first = await new Workload(send, [search]).RunAsync(TimeSpan.Zero);
            var again = await new Workload(send, [.. Enumerable.Repeat(search, Repeats)]).RunAsync(TimeSpan.Zero);
            bench.Report.Target(
                $"{kind}, on {where}",
                "answered with rows",
                $"first {first.Median:F0} ms, then {again.Median:F0} ms ({again.Outcome})",
                first.IsSound && again.IsSound);
        }
    }
}
