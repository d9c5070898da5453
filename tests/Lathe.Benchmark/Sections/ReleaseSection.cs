using Lathe.Testing;

namespace Lathe.Benchmark.Sections;

/// <summary>Keyword search by this build's services against the release's, each on an index of its own making.</summary>
internal static class ReleaseSection
{
    private const string Commit = "00e3b4d73edcb547f3f16a347e3c64e26414ece6";

    private static readonly string[] Services = ["Lathe.Indexer", "Lathe.Matcher", "Lathe.Networker"];

    public static async Task RunAsync(Bench bench)
    {
        Source[] sources =
            [await bench.SampleAsync("imdb"), await bench.SampleAsync("movies"), await bench.SampleAsync("mondial")];
        var checkout = bench.Settings.Release ?? await BuildReleaseAsync(bench.NewFolder());
        await using var indexed = await IndexedSources.BuildAsync(sources);
        await using var released = await IndexedSources.BuildAsync(Source.Targets(sources), checkout: checkout);
        await using var now = await indexed.ServeAsync();
        await using var then = await released.ServeAsync();
        Workload[] Sides(Search[] searches) => [new(Senders.Grpc(now), searches), new(Senders.Grpc(then), searches)];

        await Turns.SearchAsync(6 * bench.Period, Sides([.. sources.SelectMany(source => bench.QuerySet(source.Name))]));
        foreach (var source in sources)
        {
            var timings = await Turns.SearchAsync(bench.Period, Sides(bench.QuerySet(source.Name)));
            bench.Report.Ratio($"Search on `{source.Name}`, against the release", 1.2, timings[0], timings[1]);
            bench.Report.Progress($"now, {timings[0].Profile}");
            bench.Report.Progress($"released, {timings[1].Profile}");
            await indexed.ReportSizeAsync(bench.Report, $"`{source.Name}`", source);
        }
    }

    private static async Task<string> BuildReleaseAsync(string folder)
    {
        var archive = Path.Combine(folder, "release.tar");
        await Shell.RunAsync(["git", "-C", LathePrograms.Repository, "archive", "--output", archive, Commit]);
        await Shell.RunAsync(["tar", "-xf", archive, "-C", folder]);
        foreach (var project in Services.Select(service => Path.Combine(folder, "services", service)))
        {
            await Shell.RunAsync(["dotnet", "build", project, "--configuration", "Release", "-p:RunAnalyzers=false"]);
        }

        return folder;
    }
}
