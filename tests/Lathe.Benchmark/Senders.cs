using System.Diagnostics;
using Grpc.Core;
using Lathe.Testing;
using Lathe.V1;
using Npgsql;

namespace Lathe.Benchmark;

/// <summary>The ways to send one search and time it.</summary>
internal static class Senders
{
    private static readonly HttpClient Client = new(new SocketsHttpHandler { UseProxy = false });

    public static Func<Search, Task<TimedSearch>> Grpc(Deployment services) => Grpc(services.Matchers[0].Matcher, new());

    /// <param name="template">Everything of a request but its source and query.</param>
    public static Func<Search, Task<TimedSearch>> Grpc(MatcherService.MatcherServiceClient matcher, SearchRequest template) =>
        async search =>
        {
            var request = new SearchRequest(template) { Source = search.Source, Query = search.Query };
            Metadata? headers = search.Token is null ? null : new() { { "authorization", $"Bearer {search.Token}" } };
            var started = Stopwatch.GetTimestamp();
            try
            {
                var response = await matcher.SearchAsync(request, headers);
                return TimedSearch.Of(search, MsSince(started), response);
            }
            catch (RpcException error)
            {
                return new TimedSearch(search.Query, MsSince(started)) { Error = error.Status.Detail };
            }
        };

    /// <summary>Asks a service that has one source. The time ends with the reply's last byte.</summary>
    public static Func<Search, Task<TimedSearch>> Http(ServiceProcess service) => async search =>
    {
        var started = Stopwatch.GetTimestamp();
        using var response = await Client.GetAsync($"{service.HttpUrl}/v1/search?query={Uri.EscapeDataString(search.Query)}");
        var (ms, body) = (MsSince(started), await response.Content.ReadAsStringAsync());
        return response.IsSuccessStatusCode
            ? TimedSearch.Of(search, ms, SearchResponse.Parser.ParseJson(body))
            : new TimedSearch(search.Query, ms) { Error = body };
    };

    /// <summary>Takes the search's query for SQL.</summary>
    public static Func<Search, Task<TimedSearch>> Sql(NpgsqlConnection connection) => async search =>
    {
        var started = Stopwatch.GetTimestamp();
        var rows = await Source.SelectAsync(connection, search.Query);
        return new TimedSearch(search.Query, MsSince(started)) { HasRows = rows.Count > 0 };
    };

    private static double MsSince(long started) => Stopwatch.GetElapsedTime(started).TotalMilliseconds;
}
