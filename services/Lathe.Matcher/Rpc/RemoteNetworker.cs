using System.Diagnostics;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Lathe.Hosting.Calls;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Telemetry;
using Lathe.Index;
using Lathe.Matcher.Api;
using Lathe.V1;

namespace Lathe.Matcher.Rpc;

/// <summary>The Networker's replicas, over gRPC. A fault that one of them reports reaches the caller unchanged.</summary>
internal sealed class RemoteNetworker : INetworker, IDisposable
{
    // Both RPCs only read, so any attempt may be repeated. gRPC's own retries would stop once a response had begun.
    private static readonly int[] MillisecondsBeforeRetries = [0, 0, 20, 80, 200];

    private readonly GrpcChannel _channel;
    private readonly NetworkerService.NetworkerServiceClient _client;
    private readonly string? _authorization;

    public RemoteNetworker(LatheOptions options)
    {
        _channel = NetworkerChannel.Open(options);
        _client = new NetworkerService.NetworkerServiceClient(_channel);
        _authorization = options.Auth.NetworkerKey is { } key ? $"Bearer {key}" : null;
    }

    public Task<GenerateNetworksResponse> GenerateNetworksAsync(
        GenerateNetworksRequest request, CancellationToken cancellation) =>
        CallAsync(
            "lathe.v1.NetworkerService/GenerateNetworks", call => _client.GenerateNetworksAsync(request, call), cancellation);

    public Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation) =>
        CallAsync("lathe.v1.NetworkerService/GetRows", call => _client.GetRowsAsync(request, call), cancellation);

    /// <summary>Throws unless some replica answers. Its own readiness is its own probe's business.</summary>
    public Task CheckAsync(CancellationToken cancellation)
    {
        var health = new Health.HealthClient(_channel);
        return RetryAsync(() => health.CheckAsync(new() { Service = "liveness" }, cancellationToken: cancellation), cancellation);
    }

    public void Dispose() => _channel.Dispose();

    private async Task<T> CallAsync<T>(string method, Func<CallOptions, AsyncUnaryCall<T>> send, CancellationToken cancellation)
    {
        using var span = Traces.Start(method, ActivityKind.Client);
        var headers = new Metadata();
        if (_authorization is not null)
        {
            headers.Add("authorization", _authorization);
        }

        if (Activity.Current?.Id is { } traceParent)
        {
            headers.Add("traceparent", traceParent);
        }

        return await RetryAsync(() => send(new CallOptions(headers, cancellationToken: cancellation)), cancellation);
    }

    private static async Task<T> RetryAsync<T>(Func<AsyncUnaryCall<T>> send, CancellationToken cancellation)
    {
        for (var retries = 0; ; retries++)
        {
            try
            {
                using var call = send();
                return await call;
            }
            catch (RpcException error)
            {
                cancellation.ThrowIfCancellationRequested();
                var fault = FaultOf(error);
                if (retries == MillisecondsBeforeRetries.Length || !AnotherReplicaMayServe(fault.Fault, retries))
                {
                    throw fault;
                }

                await Task.Delay(MillisecondsBeforeRetries[retries], cancellation);
            }
        }
    }

    // A refusal for load must stay quick, and must not multiply the load.
    private static bool AnotherReplicaMayServe(Fault fault, int retries) =>
        fault == Fault.NetworkerUnavailable || (retries == 0 && fault is Fault.TooManyRequests or Fault.StoreUnavailable);

    private static LatheException FaultOf(RpcException error) => RpcErrors.FromRpcException(error) switch
    {
        // Passed on as it is, this would blame the caller's own credential.
        { Fault: Fault.Unauthenticated or Fault.PermissionDenied } => new LatheException(
            Fault.InvalidConfiguration, "The Networker refuses the Matcher's auth.networkerKey for this source.", error),
        { } reported => reported,
        null => new LatheException(Fault.NetworkerUnavailable, $"No Networker can be reached{CauseOf(error)}.", error),
    };

    private static string CauseOf(RpcException error) => error.Status.DebugException switch
    {
        HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } => ": the TLS handshake failed",
        System.Net.Sockets.SocketException socket => $": {socket.Message}",
        _ when error.StatusCode == StatusCode.Unimplemented => ": the address is that of another service",
        _ when error.StatusCode == StatusCode.PermissionDenied => ": it has no authentication, so it answers only as localhost",
        _ => "",
    };
}
