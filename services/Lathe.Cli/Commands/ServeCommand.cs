using System.CommandLine;
using Lathe.Cli.Local;
using Lathe.Cli.Output;
using Lathe.Hosting;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Health;
using Lathe.Index.Stores;
using Lathe.Indexer.Refreshing;
using Lathe.Indexer.Rpc;
using Lathe.Matcher.Api;
using Lathe.Matcher.Rpc;
using Lathe.Networker.Rpc;

namespace Lathe.Cli.Commands;

internal sealed class ServeCommand : Command
{
    private readonly SourceFlags _source = new();

    private readonly Option<int?> _httpPort = Flags.Count(
        "--http-port", $"For the page and JSON. The default is {ServiceRole.Combined.HttpPort}", 0, ushort.MaxValue);

    private readonly Option<int?> _grpcPort = Flags.Count(
        "--grpc-port", $"For the three services. The default is {ServiceRole.Combined.GrpcPort}", 0, ushort.MaxValue);

    public ServeCommand()
        : base("serve", "Run the search page and the three services in one process")
    {
        _source.AddLocalTo(this);
        Add(_httpPort);
        Add(_grpcPort);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = _source.Narrowed(parsed);
        options = options with
        {
            HttpPort = parsed.GetValue(_httpPort) ?? options.HttpPort,
            GrpcPort = parsed.GetValue(_grpcPort) ?? options.GrpcPort,
        };
        var store = CacheFolder.Default.StoreFor(options);
        await using var app = Build(options, store);
        var indexing = app.Services.GetRequiredService<FirstIndexing>();

        // Before the ports open, so that a wrong --db ends the command with nothing but its error.
        await indexing.CheckSourcesAsync(cancellation);
        var addresses = await app.StartLatheAsync(cancellation);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation, app.Lifetime.ApplicationStopping);
        await indexing.RunAsync(stopping.Token);
        foreach (var (name, _) in options.Sources.Where(source => source.Value.Definitions.Count > 0))
        {
            await app.Services.GetRequiredService<MatcherApi>().CheckDefinitionsAsync(name, stopping.Token);
        }

        var warmUp = app.Services.GetRequiredService<WarmUp>();
        await warmUp.StartAsync(stopping.Token);
        await warmUp.ExecuteTask!;

        // Only now, or it would take the first build for itself, and nobody would see its progress.
        var schedule = app.Services.GetRequiredService<RefreshSchedule>();
        await schedule.StartAsync(stopping.Token);
        Terminal.Out.Line(
            $"Search {string.Join(", ", options.Sources.Keys)} at ", new Piece($"{addresses.Http}/", Style.Heading));
        await app.WaitForShutdownAsync(cancellation);
        await schedule.StopAsync(CancellationToken.None);
    }

    private static WebApplication Build(LatheOptions options, IIndexStore store)
    {
        var builder = LatheHost.CreateBuilder(options, ServiceRole.Combined);
        builder.Services
            .AddSingleton(store)
            .AddSingleton<INetworker, InProcessNetworker>()
            .AddSingleton<FirstIndexing>()
            .AddSingleton<ReadinessCheck>(provider => provider.GetRequiredService<FirstIndexing>().CheckReadyAsync)
            .AddSingleton<RefreshSchedule>()
            .AddIndexer()
            .AddNetworker(options)
            .AddMatcher()
            .AddGrpc(grpc => grpc.Interceptors.Add<FirstIndexing>());

        var app = builder.BuildLathe();
        app.MapIndexer();
        app.MapNetworker();
        app.MapMatcher();
        return app;
    }
}
