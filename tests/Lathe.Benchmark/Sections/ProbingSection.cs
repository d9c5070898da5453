using Lathe.V1;

namespace Lathe.Benchmark.Sections;

/// <summary>The default search against the method as published, which asks the database whether each network has rows.</summary>
internal static class ProbingSection
{
    public static async Task RunAsync(Bench bench)
    {
        var queries = bench.QuerySet("movies");
        await using var indexed = await IndexedSources.BuildAsync(await bench.SampleAsync("movies"));
        await using var services = await indexed.ServeAsync();
        var workload = new Workload(Senders.Grpc(services), queries);
        Workload Paper(bool sqlProbing) => workload with
        {
            Send = Senders.Grpc(
                services.Matchers[0].Matcher,
                new SearchRequest { Ranking = V1.Ranking.Paper, Setup = new() { SqlProbing = sqlProbing } }),
        };

        await Turns.SearchAsync(2 * bench.Period, workload, Paper(sqlProbing: false));
        var timings = await Turns.SearchAsync(bench.Period, workload, Paper(sqlProbing: false), Paper(sqlProbing: true));
        var (evidence, paper, probed) = (timings[0], timings[1], timings[2]);

        bench.Report.Target(
            "Search on `movies`, against `paper` with SQL probing",
            "mean ≥ 10× faster",
            $"{probed.Mean / evidence.Mean:F1}×: {evidence.Mean:F1} ms against {probed.Mean:F1} ms ({probed.Outcome})",
            evidence.IsSound && probed.IsSound && probed.Mean >= 10 * evidence.Mean);
        bench.Report.Note("The same with `paper` on the join index", $"mean {paper.Mean:F1} ms ({paper.Outcome})");
    }
}
