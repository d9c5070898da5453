using Grpc.Net.Client;
using Lathe.V1;

namespace Lathe.Testing;

/// <summary>One of Lathe's services as a process of its own, on ports that it keeps when it is started again.</summary>
public sealed class ServiceProcess : IAsyncDisposable
{
    private static readonly HttpClient Probes = new(new SocketsHttpHandler { UseProxy = false });

    private readonly int _grpcPort = Ports.Next();
    private readonly int _httpPort = Ports.Next();

    /// <summary>Chooses the ports but does not start.</summary>
    /// <param name="command">One of <see cref="LathePrograms"/>, with any arguments.</param>
    /// <param name="environment">Variables such as <c>LATHE__REDIS</c>.</param>
    public ServiceProcess(IReadOnlyList<string> command, IReadOnlyDictionary<string, string> environment)
    {
        Process = new ChildProcess(command, new Dictionary<string, string>(environment)
        {
            ["LATHE__GRPC_PORT"] = $"{_grpcPort}",
            ["LATHE__HTTP_PORT"] = $"{_httpPort}",
        });
        Channel = GrpcChannel.ForAddress(GrpcUrl, new GrpcChannelOptions
        {
            // Given a bare handler, gRPC would manage the connection, and refuse calls for a while after the service is back.
            HttpClient = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = Timeout.InfiniteTimeSpan },
            DisposeHttpClient = true,
            MaxReceiveMessageSize = null,
        });
    }

    public ChildProcess Process { get; }

    public string GrpcUrl => $"http://127.0.0.1:{_grpcPort}";

    public string HttpUrl => $"http://127.0.0.1:{_httpPort}";

    public GrpcChannel Channel { get; }

    public MatcherService.MatcherServiceClient Matcher => new(Channel);

    public IndexerService.IndexerServiceClient Indexer => new(Channel);

    /// <summary>Starts the process, and waits until it listens, whether or not it is ready.</summary>
    public async Task StartAsync()
    {
        Process.Start();
        await Poll.UntilAsync(() => AnswersAsync("livez"));
    }

    public Task<bool> IsReadyAsync() => AnswersAsync("readyz");

    public Task UntilReadyAsync() => Poll.UntilAsync(IsReadyAsync);

    public async ValueTask DisposeAsync()
    {
        Channel.Dispose();
        await Process.DisposeAsync();
    }

    private async Task<bool> AnswersAsync(string probe)
    {
        try
        {
            using var response = await Probes.GetAsync($"{HttpUrl}/{probe}");
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return Process.IsRunning ? false : throw new InvalidOperationException($"The service has ended:\n{Process.Log}");
        }
    }
}
