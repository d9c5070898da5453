using System.Net;
using System.Net.Sockets;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Lathe.Hosting.Security;
using Lathe.V1;

namespace Lathe.Matcher.Rpc;

/// <summary>One Networker process: a connection to one address, under the host name that its certificate must have.</summary>
internal sealed class Replica : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly GrpcChannel _channel;
    private Task _probe = Task.CompletedTask;
    private volatile bool _answers;

    public Replica(Uri url, IPEndPoint address, TrustedAuthorities authorities)
    {
        var handler = new SocketsHttpHandler
        {
            ConnectCallback = (_, cancellation) => ConnectAsync(address, cancellation),
            ConnectTimeout = Patience,
            UseProxy = false,
            ActivityHeadersPropagator = null,
            PooledConnectionIdleTimeout = Timeout.InfiniteTimeSpan,
            SslOptions = { RemoteCertificateValidationCallback = authorities.Accepts },

            // A frozen process or a lost machine closes no connection, so only a ping finds it out.
            KeepAlivePingDelay = TimeSpan.FromSeconds(1),
            KeepAlivePingTimeout = Patience,
        };

        // The API's limits on rows and cells are what bounds a response.
        _channel = GrpcChannel.ForAddress(
            url, new() { HttpHandler = handler, DisposeHttpClient = true, MaxReceiveMessageSize = null });
        Networker = new NetworkerService.NetworkerServiceClient(_channel);
    }

    public NetworkerService.NetworkerServiceClient Networker { get; }

    /// <summary>Whether the latest call or probe got an answer, even a refusal.</summary>
    public bool Answers { get => _answers; set => _answers = value; }

    public AsyncUnaryCall<HealthCheckResponse> CheckAsync(CallOptions options) =>
        new Health.HealthClient(_channel).CheckAsync(new() { Service = "liveness" }, options);

    /// <summary>Finds out in the background whether a replica that did not answer now does.</summary>
    public void ProbeIfSilent()
    {
        if (!Answers && _probe.IsCompleted)
        {
            _probe = ProbeAsync();
        }
    }

    public void Dispose() => _channel.Dispose();

    private static async ValueTask<Stream> ConnectAsync(IPEndPoint address, CancellationToken cancellation)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(address, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private async Task ProbeAsync()
    {
        try
        {
            await CheckAsync(new CallOptions(deadline: DateTime.UtcNow + Patience));
            Answers = true;
        }
        catch (RpcException)
        {
            // It stays out of the rotation, and is probed again.
        }
    }
}
