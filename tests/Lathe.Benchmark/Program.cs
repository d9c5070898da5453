using System.CommandLine;
using Lathe.Benchmark;
using Lathe.Benchmark.Sections;
using Lathe.Testing;

var all = new Dictionary<string, Func<Bench, Task>>
{
    ["search"] = SearchSection.RunAsync,
    ["probing"] = ProbingSection.RunAsync,
    ["figures"] = FigureSection.RunAsync,
    ["pokedex"] = SearchSection.RunOnLargeSchemaAsync,
    ["hard"] = HardQuerySection.RunAsync,
    ["throughput"] = ThroughputSection.RunAsync,
    ["indexing"] = IndexingSection.RunAsync,
    ["small"] = ScaleSection.RunSmallAsync,
    ["large"] = ScaleSection.RunLargeAsync,
    ["replicas"] = ReplicaSection.RunAsync,
    ["cli"] = CommandLineSection.RunAsync,
};

var sections = new Argument<string[]>("sections") { Description = "What to measure. Everything, if left out." };
sections.AcceptOnlyFromAmong([.. all.Keys]);
var data = new Option<DirectoryInfo>("--data")
{
    Description = "A folder with queries/NAME.jsonl, and databases/load to create imdb, movies, mondial and pokedex.",
    DefaultValueFactory = _ => new DirectoryInfo(Path.Combine(LathePrograms.Repository, "..", "shared")),
};
var rows = new Option<int>("--rows")
{
    Description = "The rows of the small generated database. The large one has ten times as many.",
    DefaultValueFactory = _ => 1_700_000,
};
var seconds = new Option<double>("--seconds")
{
    Description = "How long each warm-up, and each measurement after it, lasts at least.",
    DefaultValueFactory = _ => 6,
};

var command = new RootCommand(
    "Measures Lathe against its targets and prints a Markdown table. With PGHOST set, it uses that PostgreSQL and leaves "
    + "the databases that it creates there for the next run; otherwise it starts its own.") { sections, data, rows, seconds };
command.SetAction(async arguments =>
{
    if (arguments.GetValue(rows) is < 10_000 or > 100_000_000 || arguments.GetValue(seconds) is not (> 0 and <= 3_600))
    {
        Console.Error.WriteLine("--rows must be from 10000 to 100000000, and --seconds above 0 and at most 3600.");
        return 2;
    }

    await using var bench = new Bench(
        arguments.GetRequiredValue(data), arguments.GetValue(rows), TimeSpan.FromSeconds(arguments.GetValue(seconds)));
    var chosen = arguments.GetValue(sections) ?? [];
    foreach (var (name, run) in all.Where(section => chosen.Length == 0 || chosen.Contains(section.Key)))
    {
        await bench.RunAsync(name, run);
    }

    bench.Report.Print(Console.Out, bench.Period);
    return bench.Report.HasFailures ? 1 : 0;
});
return await command.Parse(args).InvokeAsync();
