using System.Text.Json;

namespace Lathe.Benchmark.Sections;

/// <summary>The whole process of the installed <c>lathe index</c> and <c>lathe search</c>.</summary>
internal static class CommandLineSection
{
    private const int Builds = 5;
    private const int Searches = 9;

    public static async Task RunAsync(Bench bench)
    {
        var (tool, source, searches) = (await bench.ToolAsync(), await bench.SampleAsync("imdb"), bench.QuerySet("imdb"));
        var dump = Path.Combine(bench.NewFolder(), "dump.sql");
        var builds = await Turns.TimeAsync(
            Builds,
            () => (tool = tool.In(bench.NewFolder())).RunAsync("index", source),
            () => Shell.RunAsync(["pg_dump", "--data-only", "--no-sync", "--file", dump, source.Name], source.Server.Variables));
        bench.Report.Ratio("Installed `lathe index` on `imdb`, whole process, against `pg_dump -a`", 4, builds[0], builds[1]);

        var answer = await tool.RunAsync("search", source, "--json", searches[0].Query);
        var isAnswered = JsonElement.Parse(answer).TryGetProperty("interpretations", out var found) && found.GetArrayLength() > 0;
        var next = 0;
        var times = await Turns.TimeAsync(
            Searches, () => tool.RunAsync("search", source, searches[next++ * searches.Length / Searches].Query));
        bench.Report.Target(
            "Installed `lathe search` on an indexed `imdb`, whole process",
            "≤ 0.7 s",
            $"median {times[0].TotalSeconds:F2} s of {Searches} queries",
            isAnswered && times[0].TotalSeconds <= 0.7);
    }
}
