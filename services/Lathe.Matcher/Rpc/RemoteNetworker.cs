using System.Diagnostics;
using System.Net.Sockets;
using Grpc.Core;
using Lathe.Hosting.Calls;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Lathe.Hosting.Telemetry;
using Lathe.Matcher.Api;
using Lathe.Model;
using Lathe.V1;

namespace Lathe.Matcher.Rpc;

/// <summary>The Networker's replicas, over gRPC. A fault that one of them reports reaches the caller unchanged.</summary>
internal sealed class RemoteNetworker(LatheOptions options, ReplicaSet replicas, Access access) : INetworker, IDisposable
{
    // Both RPCs only read, so any attempt may be repeated. gRPC's own retries would stop once a response had begun.
    private static readonly int[] MillisecondsBeforeRetries = [0, 0, 20, 80, 200];

    public RemoteNetworker(LatheOptions options)
        : this(options, new ReplicaSet(options), Access.WithoutClaims)
    {
    }

    private delegate AsyncUnaryCall<T> Send<T>(Replica replica, CallOptions options);

    public INetworker For(Access access) => new RemoteNetworker(options, replicas, access);

    public Task<GenerateNetworksResponse> GenerateNetworksAsync(
        GenerateNetworksRequest request, CancellationToken cancellation) =>
        CallAsync("GenerateNetworks", (replica, call) => replica.Networker.GenerateNetworksAsync(request, call), cancellation);

    public Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation) =>
        CallAsync("GetRows", (replica, call) => replica.Networker.GetRowsAsync(request, call), cancellation);

    public Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation) =>
        CallAsync("Run", (replica, call) => replica.Networker.RunAsync(request, call), cancellation);

    /// <summary>Throws unless some replica answers. Its own readiness is its own probe's business.</summary>
    public Task CheckAsync(CancellationToken cancellation) =>
        RetryAsync((replica, call) => replica.CheckAsync(call), new CallOptions(cancellationToken: cancellation));

    public void Dispose() => replicas.Dispose();

    private async Task<T> CallAsync<T>(string method, Send<T> send, CancellationToken cancellation)
    {
        using var span = Traces.Start($"{NetworkerService.Descriptor.FullName}/{method}", ActivityKind.Client);
        var headers = new Metadata();
        CallAccess.Forward(access, headers);
        if (options.Auth.NetworkerKey is { } key)
        {
            headers.Add("authorization", $"Bearer {key}");
        }

        if (Activity.Current?.Id is { } traceParent)
        {
            headers.Add("traceparent", traceParent);
        }

        return await RetryAsync(send, new CallOptions(headers, cancellationToken: cancellation));
    }

    private async Task<T> RetryAsync<T>(Send<T> send, CallOptions call)
    {
        Replica? replica = null;
        for (var retries = 0; ; retries++)
        {
            replica = await replicas.PickAsync(tried: replica, call.CancellationToken)
                ?? throw Unreachable(": its name has no address");
            try
            {
                using var attempt = send(replica, call);
                var response = await attempt;
                replica.Answers = true;
                return response;
            }
            catch (RpcException error)
            {
                call.CancellationToken.ThrowIfCancellationRequested();
                var fault = FaultOf(error);
                replica.Answers = fault.Fault != Fault.NetworkerUnavailable;
                if (retries == MillisecondsBeforeRetries.Length || !AnotherReplicaMayServe(fault.Fault, retries))
                {
                    throw fault;
                }

                await Task.Delay(MillisecondsBeforeRetries[retries], call.CancellationToken);
            }
        }
    }

    // A refusal for load must stay quick, and must not multiply the load.
    private static bool AnotherReplicaMayServe(Fault fault, int retries) =>
        fault == Fault.NetworkerUnavailable || (retries == 0 && fault is Fault.TooManyRequests or Fault.StoreUnavailable);

    private static LatheException FaultOf(RpcException error) => RpcErrors.FromRpcException(error) switch
    {
        { } refusal when Access.IsRefusal(refusal) => refusal,

        // Passed on as it is, this would blame the caller's own credential.
        { Fault: Fault.Unauthenticated or Fault.PermissionDenied } => new LatheException(
            Fault.InvalidConfiguration, "The Networker refuses the Matcher's auth.networkerKey for this source.", error),
        { } reported => reported,
        null => Unreachable(CauseOf(error)),
    };

    private static LatheException Unreachable(string cause) =>
        new(Fault.NetworkerUnavailable, $"No Networker can be reached{cause}.");

    private static string CauseOf(RpcException error) => error.Status.DebugException switch
    {
        HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } => ": the TLS handshake failed",
        { InnerException: SocketException socket } => $": {socket.Message}",
        _ when error.StatusCode == StatusCode.Unimplemented => ": the address is that of another service",
        _ when error.StatusCode == StatusCode.PermissionDenied => ": it has no authentication, so it answers only as localhost",
        _ => "",
    };
}
