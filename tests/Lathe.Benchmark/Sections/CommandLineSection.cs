using System.Diagnostics;
using System.Text.Json;
using Lathe.Testing;

namespace Lathe.Benchmark.Sections;

/// <summary>The whole process of <c>lathe search</c>, packed and installed as a user would have it.</summary>
internal static class CommandLineSection
{
    private const int Searches = 9;

    public static async Task RunAsync(Bench bench)
    {
        var queries = bench.QuerySet("imdb");
        var source = await bench.SampleAsync("imdb");
        var folder = Directory.CreateTempSubdirectory("lathe-benchmark-");
        try
        {
            var lathe = await InstallAsync(folder.FullName);
            var variables = new Dictionary<string, string> { ["LATHE_CACHE_DIR"] = Path.Combine(folder.FullName, "cache") };
            await Shell.RunAsync([lathe, "index", "--db", source.Target], variables);

            var answer = await Shell.RunAsync([lathe, "search", "--db", source.Target, "--json", queries[0]], variables);
            var isAnswered = JsonElement.Parse(answer).TryGetProperty("interpretations", out var found)
                && found.GetArrayLength() > 0;

            var times = new List<double>();
            for (var search = 0; search < Searches; search++)
            {
                var query = queries[search * queries.Length / Searches];
                var clock = Stopwatch.StartNew();
                await Shell.RunAsync([lathe, "search", "--db", source.Target, query], variables);
                times.Add(clock.Elapsed.TotalSeconds);
            }

            bench.Report.Target(
                "Installed `lathe search` on an indexed `imdb`, whole process",
                "≤ 0.7 s",
                $"median {Timings.MedianOf(times):F2} s, slowest {times.Max():F2} s ({Searches} queries)",
                isAnswered && Timings.MedianOf(times) <= 0.7);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<string> InstallAsync(string folder)
    {
        var project = Path.Combine(LathePrograms.Repository, "services", "Lathe.Cli");
        var (packages, tools) = (Path.Combine(folder, "packages"), Path.Combine(folder, "tools"));
        await Shell.RunAsync(["dotnet", "pack", project, "--configuration", "Release", "--output", packages]);
        var package = (await Shell.RunAsync(["dotnet", "msbuild", project, "-getProperty:PackageId"])).Trim();
        await Shell.RunAsync(["dotnet", "tool", "install", package, "--tool-path", tools, "--source", packages]);
        return Path.Combine(tools, "lathe");
    }
}
