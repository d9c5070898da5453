using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;
using Lathe.V1;

namespace Lathe.Benchmark;

/// <summary>Sends a query set to a Matcher in whole passes, so that every query weighs the same.</summary>
internal sealed record Workload(MatcherService.MatcherServiceClient Matcher, IReadOnlyList<string> Queries)
{
    public int Clients { get; init; } = 1;

    /// <summary>Everything of a request but its query.</summary>
    public SearchRequest Template { get; init; } = new();

    public async Task<Timings> WarmThenMeasureAsync(TimeSpan period)
    {
        await RunAsync(period);
        return await RunAsync(period);
    }

    /// <summary>
    /// Each client makes at least one pass, from a place of its own, and sends a query when the last is answered.
    /// </summary>
    public async Task<Timings> RunAsync(TimeSpan period)
    {
        var searches = new ConcurrentQueue<TimedSearch>();
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(async client =>
        {
            do
            {
                for (var step = 0; step < Queries.Count; step++)
                {
                    searches.Enqueue(await SearchAsync(Queries[(client + step) % Queries.Count]));
                }
            }
            while (clock.Elapsed < period);
        }));
        return new Timings([.. searches.OrderBy(search => search.Ms)], clock.Elapsed);
    }

    private async Task<TimedSearch> SearchAsync(string query)
    {
        var request = new SearchRequest(Template) { Query = query };
        var started = Stopwatch.GetTimestamp();
        try
        {
            var response = await Matcher.SearchAsync(request);
            return new TimedSearch(query, Stopwatch.GetElapsedTime(started).TotalMilliseconds)
            {
                HasRows = response.Interpretations.Any(reading => reading.Rows.Count > 0),
                IsTruncated = response.Truncated,
                Phases = response.Statistics,
                Error = response.Interpretations.Select(reading => reading.RowsUnavailable?.Message).Max(),
            };
        }
        catch (RpcException error)
        {
            return new TimedSearch(query, Stopwatch.GetElapsedTime(started).TotalMilliseconds) { Error = error.Status.Detail };
        }
    }
}
