using System.Diagnostics;

namespace Lathe.Benchmark.Sections;

/// <summary>What a person gets who has just started the installed <c>lathe serve</c> on a database that is indexed.</summary>
internal static class ColdSection
{
    private const int Starts = 3;
    private const int FirstSearches = 42;

    public static async Task RunAsync(Bench bench)
    {
        await MeasureAsync(bench, "imdb", bench.QuerySet("imdb"));
        await MeasureAsync(bench, "netbox", [.. bench.QuestionSet("applications").Where(search => search.Source == "netbox")]);
    }

    private static async Task MeasureAsync(Bench bench, string name, Search[] set)
    {
        var (tool, source) = (await bench.ToolAsync(), await bench.SampleAsync(name));
        await tool.RunAsync("index", source);
        Search[] searches = [.. set.Take(FirstSearches)];

        // A warm server stays beside the new ones, and makes a pass before each of them starts.
        await using var old = await tool.ServeAsync(source);
        var warm = new Workload(Senders.Http(old), searches);
        await warm.RunAsync(3 * bench.Period);

        var (ready, firsts, early, late) = (new List<double>(), new List<Timings>(), new List<Timings>(), new List<Timings>());
        for (var start = 0; start < Starts; start++)
        {
            late.Add(await warm.RunAsync(TimeSpan.Zero));
            var clock = Stopwatch.StartNew();
            await using var service = await tool.ServeAsync(source);
            ready.Add(clock.Elapsed.TotalSeconds);

            // Each start begins with another query.
            var first = start * searches.Length / Starts;
            firsts.Add(await new Workload(Senders.Http(service), [searches[first]]).RunAsync(TimeSpan.Zero));
            var rest = new Workload(Senders.Http(service), [.. searches[(first + 1)..], .. searches[..first]]);
            early.AddRange(firsts[^1], await rest.RunAsync(TimeSpan.Zero));
        }

        var veryFirst = Timings.Of(firsts);
        bench.Report.Note($"Installed `lathe serve` on `{name}`, until ready", $"{Timings.MedianOf(ready):F2} s");
        bench.Report.Target(
            $"The first search after ready, on `{name}`",
            "≤ 100 ms",
            $"median {veryFirst.Median:F0} ms of {string.Join(", ", firsts.Select(first => $"{first.Median:F0}"))}",
            veryFirst.IsSound && veryFirst.Median <= 100);
        bench.Report.Ratio(
            $"The first {searches.Length} searches on `{name}`, against warm ones", 2, Timings.Of(early), Timings.Of(late));
    }
}
