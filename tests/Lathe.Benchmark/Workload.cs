using System.Collections.Concurrent;
using System.Diagnostics;

namespace Lathe.Benchmark;

/// <summary>Sends a set of searches in whole passes, so that each weighs the same.</summary>
/// <param name="Send">One of <see cref="Senders"/>.</param>
internal sealed record Workload(Func<Search, Task<TimedSearch>> Send, IReadOnlyList<Search> Searches)
{
    public int Clients { get; init; } = 1;

    public async Task<Timings> WarmThenMeasureAsync(TimeSpan period) => (await Turns.WarmThenSearchAsync(period, this))[0];

    /// <summary>
    /// Each client makes at least one pass, from a place of its own, and sends a search when the last is answered.
    /// </summary>
    public async Task<Timings> RunAsync(TimeSpan period)
    {
        var timed = new ConcurrentQueue<TimedSearch>();
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(async client =>
        {
            do
            {
                for (var step = 0; step < Searches.Count; step++)
                {
                    timed.Enqueue(await Send(Searches[(client + step) % Searches.Count]));
                }
            }
            while (clock.Elapsed < period);
        }));
        return new Timings([.. timed.OrderBy(search => search.Ms)], clock.Elapsed);
    }
}
