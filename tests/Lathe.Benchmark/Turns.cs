using System.Diagnostics;

namespace Lathe.Benchmark;

/// <summary>The sides of a comparison take turns, so that a slow spell of the machine slows them all.</summary>
internal static class Turns
{
    /// <summary>Whole passes of each workload in turn, until they have had the period each on average.</summary>
    public static async Task<Timings[]> SearchAsync(TimeSpan period, params Workload[] sides)
    {
        var passes = Array.ConvertAll(sides, _ => new List<Timings>());
        var clock = Stopwatch.StartNew();
        do
        {
            foreach (var (side, own) in sides.Zip(passes))
            {
                own.Add(await side.RunAsync(TimeSpan.Zero));
            }
        }
        while (clock.Elapsed < period * sides.Length);
        return Array.ConvertAll(passes, Timings.Of);
    }

    /// <summary>The runtime goes on optimizing for some thousands of searches, so warming up takes longer.</summary>
    public static async Task<Timings[]> WarmThenSearchAsync(TimeSpan period, params Workload[] sides)
    {
        await SearchAsync(3 * period, sides);
        return await SearchAsync(period, sides);
    }

    /// <summary>The median time of each piece of work.</summary>
    public static async Task<TimeSpan[]> TimeAsync(int rounds, params Func<Task>[] sides)
    {
        var times = Array.ConvertAll(sides, _ => new List<TimeSpan>());
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (side, own) in sides.Zip(times))
            {
                var started = Stopwatch.GetTimestamp();
                await side();
                own.Add(Stopwatch.GetElapsedTime(started));
            }
        }

        return Array.ConvertAll(times, Timings.MedianOf);
    }
}
