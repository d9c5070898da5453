using System.CommandLine;
using Lathe.Benchmark;
using Lathe.Benchmark.Sections;
using Lathe.Testing;

var usual = new Dictionary<string, Func<Bench, Task>>
{
    ["cold"] = ColdSection.RunAsync,
    ["gin"] = GinSection.RunAsync,
    ["cli"] = CommandLineSection.RunAsync,
    ["release"] = ReleaseSection.RunAsync,
    ["spider"] = SpiderSection.RunAsync,
    ["figures"] = FigureSection.RunOnMoviesAsync,
    ["mariadb"] = MariaDbSection.RunAsync,
    ["tenants"] = TenantSection.RunAsync,
    ["large"] = LargeSection.RunAsync,
    ["throughput"] = ThroughputSection.RunAsync,
};
var all = new Dictionary<string, Func<Bench, Task>>(usual)
{
    ["huge"] = HugeSection.RunAsync,
    ["pokedex"] = LargeSchemaSection.RunAsync,
    ["hard"] = HardQuerySection.RunAsync,
    ["probing"] = ProbingSection.RunAsync,
    ["replicas"] = ReplicaSection.RunAsync,
};

var sections = new Argument<string[]>("sections")
{
    Description = $"What to measure, in order. If left out, all but {string.Join(", ", all.Keys.Except(usual.Keys))}.",
};
sections.AcceptOnlyFromAmong([.. all.Keys]);
var data = new Option<DirectoryInfo>("--data")
{
    Description = "A folder with queries/, questions/, and databases/load to create the sample databases.",
    DefaultValueFactory = _ => new DirectoryInfo(Path.Combine(LathePrograms.Repository, "..", "shared")),
};
var rows = new Option<int?>("--rows")
{
    Description = "The rows to generate, in place of 500,000 for tenants, 17 million for large and 100 million for huge.",
};
var seconds = new Option<double>("--seconds")
{
    Description = "How long each side of a comparison is measured at least. It warms up for three times as long.",
    DefaultValueFactory = _ => 4,
};
var release = new Option<DirectoryInfo>("--release")
{
    Description = "A checkout of the release, with its services built. If left out, one is built from git.",
};
var tool = new Option<FileInfo>("--tool") { Description = "An installed lathe. If left out, one is packed and installed." };

var command = new RootCommand(
    "Measures Lathe against its targets and prints a Markdown table. With PGHOST set, it uses that PostgreSQL and leaves "
    + "the databases that it creates there for the next run; otherwise it starts its own.")
{
    sections, data, rows, seconds, release.AcceptExistingOnly(), tool.AcceptExistingOnly(),
};
command.SetAction(async arguments =>
{
    if (arguments.GetValue(rows) is < 100_000 or > 1_000_000_000 || arguments.GetValue(seconds) is not (> 0 and <= 3_600))
    {
        Console.Error.WriteLine("--rows must be from 100000 to 1000000000, and --seconds above 0 and at most 3600.");
        return 2;
    }

    await using var bench = new Bench(new Settings(
        arguments.GetRequiredValue(data).FullName,
        TimeSpan.FromSeconds(arguments.GetValue(seconds)),
        arguments.GetValue(rows),
        arguments.GetValue(release)?.FullName,
        arguments.GetValue(tool)?.FullName));
    Report.Begin(bench.Period);
    foreach (var name in arguments.GetValue(sections) is [_, ..] chosen ? chosen : [.. usual.Keys])
    {
        await bench.RunAsync(name, all[name]);
    }

    bench.Report.End();
    return bench.Report.HasFailures ? 1 : 0;
});
return await command.Parse(args).InvokeAsync();
