using System.Collections.Concurrent;
using Grpc.Core;
using Grpc.Net.Client;
using Lathe.Hosting;
using Lathe.Hosting.Calls;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Health;
using Lathe.Hosting.Security;
using Lathe.Model;
using Lathe.Testing;
using Lathe.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Lathe.Tests.Hosting;

/// <summary>The real host on loopback, around services that do whatever a test needs: wait, fail, or echo.</summary>
internal sealed class ScriptedHost : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _log = new();
    private int _calls;

    public WebApplication App { get; private set; } = null!;

    public ServiceAddresses Addresses { get; private set; } = null!;

    public GrpcChannel Channel { get; private set; } = null!;

    public HttpClient Http { get; private set; } = null!;

    public MatcherService.MatcherServiceClient Matcher => new(Channel);

    /// <summary>Runs within each Search and GenerateNetworks.</summary>
    public Func<CancellationToken, Task> OnCall { get; set; } = _ => Task.CompletedTask;

    public LatheException? Obstacle { get; set; }

    public Caller? LastCaller { get; private set; }

    public int Calls => _calls;

    public string Log => string.Join('\n', _log);

    public static async Task<ScriptedHost> StartAsync(
        LatheOptions? options = null, TestCertificates? trusted = null, TimeProvider? time = null)
    {
        var host = new ScriptedHost();
        options ??= new LatheOptions();
        var builder = LatheHost.CreateBuilder(
            options with { GrpcPort = options.GrpcPort ?? 0, HttpPort = 0 }, ServiceRole.Matcher);
        builder.Logging.ClearProviders().AddProvider(new LogCollector(host._log));
        builder.Services.AddSingleton(host).AddSingleton(time ?? TimeProvider.System).AddJsonRoutes()
            .AddSingleton<ReadinessCheck>(_ => host.Obstacle is { } obstacle ? throw obstacle : Task.CompletedTask);
        host.App = builder.BuildLathe();
        host.App.MapGrpcService<EchoMatcher>();
        host.App.MapGrpcService<EchoNetworker>();
        host.App.MapGrpcService<EchoIndexer>();
        host.Addresses = await host.App.StartLatheAsync();
        host.Http = new HttpClient(Handler()) { BaseAddress = new Uri(host.Addresses.Http!) };
        host.Channel = GrpcChannel.ForAddress(host.Addresses.Grpc, new GrpcChannelOptions { HttpHandler = Handler() });
        return host;

        SocketsHttpHandler Handler() => trusted?.TrustingHandler() ?? new SocketsHttpHandler();
    }

    public static async Task<LatheException> FaultOfAsync(Task call) =>
        Assert.IsType<LatheException>(RpcErrors.FromRpcException(await Assert.ThrowsAsync<RpcException>(() => call)));

    public Task<SearchResponse> SearchAsync(string? credential = null, string source = "", string query = "") =>
        Matcher.SearchAsync(new SearchRequest { Source = source, Query = query }, Bearer(credential)).ResponseAsync;

    public static CallOptions Bearer(string? credential) =>
        new(credential is null ? null : new Metadata { { "authorization", $"Bearer {credential}" } });

    public async ValueTask DisposeAsync()
    {
        Channel.Dispose();
        Http.Dispose();
        await App.DisposeAsync();
    }

    private async Task<T> AnswerAsync<T>(T response, ServerCallContext context)
    {
        Interlocked.Increment(ref _calls);
        LastCaller = context.GetHttpContext().Features.Get<Caller>();
        await OnCall(context.CancellationToken);
        return response;
    }

    internal sealed class EchoMatcher(ScriptedHost host) : MatcherService.MatcherServiceBase
    {
        public override Task<SearchResponse> Search(SearchRequest request, ServerCallContext context) =>
            host.AnswerAsync(new SearchResponse { Source = request.Source, IgnoredWords = { request.Query } }, context);

        public override Task<ListSourcesResponse> ListSources(ListSourcesRequest request, ServerCallContext context) =>
            Task.FromResult(
                new ListSourcesResponse { Sources = { new Source { Name = "films" }, new Source { Name = "payroll" } } });
    }

    internal sealed class EchoNetworker(ScriptedHost host) : NetworkerService.NetworkerServiceBase
    {
        public override Task<GenerateNetworksResponse> GenerateNetworks(
            GenerateNetworksRequest request, ServerCallContext context) =>
            host.AnswerAsync(new GenerateNetworksResponse { IndexVersion = request.IndexVersion }, context);
    }

    internal sealed class EchoIndexer : IndexerService.IndexerServiceBase
    {
        public override Task BuildIndex(
            BuildIndexRequest request, IServerStreamWriter<BuildIndexResponse> responseStream, ServerCallContext context) =>
            responseStream.WriteAsync(new BuildIndexResponse { Phase = BuildPhase.Done });
    }

    private sealed class LogCollector(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Log<TState>(
            LogLevel level, EventId id, TState state, Exception? error, Func<TState, Exception?, string> format) =>
            lines.Enqueue($"{level}: {format(state, error)} {error}");

        public void Dispose()
        {
        }
    }
}
