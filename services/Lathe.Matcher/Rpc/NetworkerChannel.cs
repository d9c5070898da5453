using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Microsoft.Extensions.Logging.Abstractions;

namespace Lathe.Matcher.Rpc;

/// <summary>A channel that takes the Networker's replicas in turn, and soon notices one that comes or goes.</summary>
internal static class NetworkerChannel
{
    public static GrpcChannel Open(LatheOptions options)
    {
        Uri[] urls = [.. options.Networker.Select(url => new Uri(url))];
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            ActivityHeadersPropagator = null,
            ConnectTimeout = TimeSpan.FromSeconds(2),
            PooledConnectionIdleTimeout = Timeout.InfiniteTimeSpan,
            SslOptions = { RemoteCertificateValidationCallback = TrustedAuthorities.Load(options.Tls).Accepts },

            // A lost machine closes no connection, so only a ping finds it out.
            KeepAlivePingDelay = TimeSpan.FromSeconds(1),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(3),
        };
        return GrpcChannel.ForAddress($"{ReplicaResolver.Scheme}:///networker", new GrpcChannelOptions
        {
            HttpHandler = handler,
            DisposeHttpClient = true,
            Credentials = urls[0].Scheme == Uri.UriSchemeHttps ? ChannelCredentials.SecureSsl : ChannelCredentials.Insecure,
            ServiceConfig = new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } },
            ServiceProvider = new ServiceCollection().AddSingleton<ResolverFactory>(new Factory(urls)).BuildServiceProvider(),
            InitialReconnectBackoff = TimeSpan.FromMilliseconds(50),
            MaxReconnectBackoff = TimeSpan.FromMilliseconds(250),

            // The API's limits on rows and cells bound a response.
            MaxReceiveMessageSize = null,
        });
    }

    private sealed class Factory(Uri[] urls) : ResolverFactory
    {
        public override string Name => ReplicaResolver.Scheme;

        public override Resolver Create(ResolverOptions options) => new ReplicaResolver(urls, NullLoggerFactory.Instance);
    }
}
