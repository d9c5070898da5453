using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Lathe.Benchmark;

/// <summary>The table of results. Rows also go to standard error as they come.</summary>
internal sealed class Report
{
    private readonly List<string> _rows = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public bool HasFailures { get; private set; }

    public static string Megabytes(long bytes) => $"{bytes / 1e6:N1} MB";

    public void Progress(string what) => Console.Error.WriteLine($"[{_clock.Elapsed:mm\\:ss}] {what}");

    public void Target(string measure, string target, string measured, bool isMet) =>
        Add(measure, target, measured, isMet ? "met" : "**missed**");

    /// <summary>A figure with no target of its own.</summary>
    public void Note(string measure, string measured) => Add(measure, "", measured, "");

    public void NotRun(string section, string reason) => Add(section, "", reason, "not run");

    public void Failed(string section, Exception error)
    {
        HasFailures = true;
        Console.Error.WriteLine(error);
        Add(section, "", error.Message.Split('\n')[0].Replace('|', '/'), "**failed**");
    }

    public void Print(TextWriter output, TimeSpan period)
    {
        var build = typeof(Report).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        var gigabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e9;
        output.WriteLine($"""
            {build} build, {RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}.
            {Environment.ProcessorCount} cores and {gigabytes:F0} GB, shared by the services, PostgreSQL, Redis and the client.
            Searches ask over gRPC for 5 interpretations with 10 rows each; Lathe has no cache of answers.
            A query set is run over and over for {period.TotalSeconds} s to warm up, and then for as long again to be measured.
            The searches that have a target in milliseconds are measured once more, after five times as long.
            The run took {_clock.Elapsed.TotalMinutes:F1} minutes.

            | Measure | Target | Measured | Result |
            |---|---|---|---|
            """);
        _rows.ForEach(output.WriteLine);
    }

    private void Add(params string[] cells)
    {
        _rows.Add($"| {string.Join(" | ", cells)} |");
        Progress(_rows[^1]);
    }
}
