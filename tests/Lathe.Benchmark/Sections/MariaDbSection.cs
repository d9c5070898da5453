using Lathe.Benchmark.Data;
using Lathe.Testing;

namespace Lathe.Benchmark.Sections;

/// <summary>The same services on the same data, in MariaDB and in PostgreSQL.</summary>
internal static class MariaDbSection
{
    private const int Builds = 3;

    public static async Task RunAsync(Bench bench)
    {
        Source[] sources = [await bench.SampleAsync("imdb"), await bench.SampleAsync("movies")];
        await using var mariaDb = await MariaDbServer.StartAsync();
        var targets = Source.Targets(sources);
        foreach (var source in sources)
        {
            targets[CopyOf(source.Name)] = await MariaDbCopy.CreateAsync(source, mariaDb);
        }

        // No refresh may fall into a measurement.
        await using var indexed = await IndexedSources.BuildAsync(targets, new() { ["LATHE__REFRESH_INTERVAL"] = "1h" });
        await using var services = await indexed.ServeAsync();
        Workload[] Sides(Search[] searches) =>
        [
            new(Senders.Grpc(services), [.. searches.Select(search => search with { Source = CopyOf(search.Source) })]),
            new(Senders.Grpc(services), searches),
        ];

        await Turns.SearchAsync(2 * bench.Period, Sides([.. sources.SelectMany(source => bench.QuerySet(source.Name))]));
        foreach (var name in sources.Select(source => source.Name))
        {
            var timings = await Turns.SearchAsync(bench.Period / 2, Sides(bench.QuerySet(name)));
            bench.Report.Ratio($"Search on `{name}` in MariaDB, against PostgreSQL", 1.5, timings[0], timings[1]);
            bench.Report.Progress($"MariaDB, {timings[0].Profile}");
        }

        await services.Indexer.StartAsync();
        await services.Indexer.UntilReadyAsync();
        foreach (var name in sources.Select(source => source.Name))
        {
            var builds = await Turns.TimeAsync(
                Builds,
                () => IndexedSources.RebuildAsync(services.Indexer, CopyOf(name)),
                () => IndexedSources.RebuildAsync(services.Indexer, name));
            bench.Report.Ratio($"Indexing `{name}` in MariaDB, against PostgreSQL", 1.5, builds[0], builds[1]);
        }
    }

    private static string CopyOf(string name) => $"{name}_mariadb";
}
