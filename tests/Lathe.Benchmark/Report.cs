using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Lathe.Benchmark;

/// <summary>The table of results. Each row is printed at once, so a run that is cut off loses none.</summary>
internal sealed class Report
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public bool HasFailures { get; private set; }

    public static string Megabytes(long bytes) => $"{bytes / 1e6:N0} MB";

    public static string Rows(int rows) => $"{rows / 1e6} million rows";

    public static void Begin(TimeSpan period)
    {
        var build = typeof(Report).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        var gigabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e9;
        Console.WriteLine($"""
            {build} build, {RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}.
            {Environment.ProcessorCount} cores and {gigabytes:F0} GB, shared by Lathe, the databases, Redis and the client.
            Searches ask for 5 readings with 10 rows each; Lathe has no cache of answers.
            The sides of a comparison take turns, for at least {period.TotalSeconds} s each after warming up.

            | Measure | Target | Measured | Result |
            |---|---|---|---|
            """);
    }

    public void Progress(string what) => Console.Error.WriteLine($"[{_clock.Elapsed:mm\\:ss}] {what}");

    public void Target(string measure, string target, string measured, bool isMet) =>
        Add(measure, target, measured, isMet ? "met" : "**missed**");

    /// <summary>One median against another. It counts only if both sides' searches were sound.</summary>
    public void Ratio(string measure, double most, Timings timings, Timings baseline) => Target(
        measure,
        $"median ≤ {most}×",
        $"{timings.Median / baseline.Median:F2}×: {timings} against {baseline}",
        timings.IsSound && baseline.IsSound && timings.Median <= most * baseline.Median);

    public void Ratio(string measure, double most, TimeSpan time, TimeSpan baseline) => Target(
        measure,
        $"≤ {most}×",
        $"{time / baseline:F2}×: {time.TotalSeconds:F2} s against {baseline.TotalSeconds:F2} s",
        time <= most * baseline);

    /// <summary>A figure with no target of its own.</summary>
    public void Note(string measure, string measured) => Add(measure, "", measured, "");

    public void NotRun(string section, string reason) => Add(section, "", reason, "not run");

    public void Failed(string section, Exception error)
    {
        HasFailures = true;
        Console.Error.WriteLine(error);
        Add(section, "", error.Message.Split('\n')[0], "**failed**");
    }

    public void End() => Console.WriteLine($"\nThe run took {_clock.Elapsed.TotalMinutes:F1} minutes.");

    private void Add(params string[] cells)
    {
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell.Replace('|', '/')))} |");
        Progress($"{cells[0]} {cells[^1]}");
    }
}
