using System.Globalization;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;
using Lathe.Testing;
using Lathe.V1;
using Microsoft.Extensions.DependencyInjection;

namespace Lathe.Benchmark.Sections;

/// <summary>
/// One, two and four Matchers behind a round-robin channel. On one machine they cannot add throughput. What can be shown is
/// that they share the work, and that more of them ask no more of Redis or the database for a search.
/// </summary>
internal static class ReplicaSection
{
    private const double Tolerance = 1.1;

    /// <summary>Each replica polls Redis now and then, searches or no searches.</summary>
    private const double IdleCommandsPerSearch = 0.05;

    public static async Task RunAsync(Bench bench)
    {
        var queries = bench.QuerySet("imdb");
        var source = await bench.SampleAsync("imdb");
        await using var indexed = await IndexedSources.BuildAsync(source);

        Figures? one = null;
        foreach (var replicas in new[] { 1, 2, 4 })
        {
            var figures = await MeasureAsync(bench, source, indexed, queries, replicas);
            if (one is null)
            {
                bench.Report.Note("1 Matcher on `imdb`", $"{figures}");
                one = figures;
                continue;
            }

            bench.Report.Target(
                $"{replicas} Matchers on `imdb`",
                "each within a quarter of an even share; traffic a search within 10% of one Matcher's",
                $"{figures}",
                figures.Timings.IsSound
                && figures.Shares.All(share => Math.Abs((share * replicas) - 1) <= 0.25)
                && figures.RedisCommands <= (one.RedisCommands * Tolerance) + IdleCommandsPerSearch
                && figures.Transactions <= one.Transactions * Tolerance
                && figures.Rows <= one.Rows * Tolerance);
        }
    }

    private static async Task<Figures> MeasureAsync(
        Bench bench, Source source, IndexedSources indexed, Search[] queries, int replicas)
    {
        // PostgreSQL's counters are exact only between sessions, so they cover the warm-up too.
        var before = await source.TrafficAsync();
        Timings warmUp, timings;
        double[] work;
        long commands;
        await using (var services = await indexed.ServeAsync(replicas))
        {
            using var channel = RoundRobin(services.Matchers);
            var send = Senders.Grpc(new MatcherService.MatcherServiceClient(channel), new SearchRequest());
            var workload = new Workload(send, queries) { Clients = 8 };
            warmUp = await workload.RunAsync(bench.Period * (1 + replicas));

            var spent = services.Matchers.Select(IndexedSources.ProcessorTime).ToList();
            commands = -await CountCommandsAsync(indexed.Redis);
            timings = await workload.RunAsync(bench.Period);
            commands += await CountCommandsAsync(indexed.Redis);
            work = [.. services.Matchers.Zip(spent, (one, was) => (IndexedSources.ProcessorTime(one) - was).TotalSeconds)];
        }

        var after = await source.TrafficAsync();
        double all = warmUp.Searches.Count + timings.Searches.Count;
        return new Figures(
            timings,
            [.. work.Select(seconds => seconds / work.Sum())],
            (double)commands / timings.Searches.Count,
            (after.Transactions - before.Transactions) / all,
            (after.Rows - before.Rows) / all);
    }

    private static GrpcChannel RoundRobin(IEnumerable<ServiceProcess> matchers)
    {
        var addresses = matchers.Select(matcher => new BalancerAddress("127.0.0.1", new Uri(matcher.GrpcUrl).Port));
        return GrpcChannel.ForAddress("static:///matchers", new GrpcChannelOptions
        {
            Credentials = ChannelCredentials.Insecure,
            HttpHandler = new SocketsHttpHandler { UseProxy = false },
            ServiceConfig = new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } },
            ServiceProvider = new ServiceCollection()
                .AddSingleton<ResolverFactory>(new StaticResolverFactory(_ => addresses))
                .BuildServiceProvider(),
        });
    }

    private static async Task<long> CountCommandsAsync(RedisServer redis)
    {
        const string Field = "total_commands_processed:";
        var lines = (await redis.CommandAsync("INFO", "stats")).Split('\n');
        var line = lines.Single(line => line.StartsWith(Field, StringComparison.Ordinal));
        return long.Parse(line[Field.Length..], CultureInfo.InvariantCulture);
    }

    /// <param name="Shares">Of the Matchers' processor time. The traffic is for one search.</param>
    private sealed record Figures(Timings Timings, double[] Shares, double RedisCommands, double Transactions, double Rows)
    {
        public override string ToString() =>
            $"processor shares {string.Join(" / ", Shares.Select(share => $"{100 * share:F0}%"))}; a search takes "
            + $"{RedisCommands:F3} Redis commands, {Transactions:F2} transactions and {Rows:F0} database rows; "
            + $"{Timings.PerSecond:F0} a second with 8 clients ({Timings.Outcome})";
    }
}
