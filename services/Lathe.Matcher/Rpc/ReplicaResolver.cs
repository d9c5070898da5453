using System.Net;
using System.Net.Sockets;
using Grpc.Core;
using Grpc.Net.Client.Balancer;

namespace Lathe.Matcher.Rpc;

/// <summary>
/// Finds every address of every configured URL. gRPC's own DNS resolver takes one name, and asks at most every 15 s, in
/// which time a rolling update can replace every pod that it knows.
/// </summary>
internal sealed class ReplicaResolver(Uri[] urls, ILoggerFactory logs) : PollingResolver(logs)
{
    public const string Scheme = "lathe";

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    // gRPC sends this as the authority, and checks the server's certificate against it.
    private static readonly BalancerAttributesKey<string> HostName = new("HostOverride");

    private readonly IPAddress[][] _known = [.. urls.Select(_ => Array.Empty<IPAddress>())];
    private Timer? _timer;

    protected override void OnStarted() => _timer = new Timer(_ => Poll(), null, Interval, Interval);

    protected override async Task ResolveAsync(CancellationToken cancellationToken)
    {
        await Task.WhenAll(urls.Select((_, index) => LookUpAsync(index, cancellationToken)));
        var replicas = urls
            .SelectMany((url, index) => _known[index].Select(ip => AddressOf(url, ip)))
            .DistinctBy(address => address.EndPoint)
            .ToList();
        Listener(replicas.Count > 0
            ? ResolverResult.ForResult(replicas)
            : ResolverResult.ForFailure(
                new Status(StatusCode.Unavailable, "", new SocketException((int)SocketError.HostNotFound))));
    }

    protected override void Dispose(bool disposing)
    {
        _timer?.Dispose();
        base.Dispose(disposing);
    }

    private static BalancerAddress AddressOf(Uri url, IPAddress ip)
    {
        var address = new BalancerAddress(ip.ToString(), url.Port);
        address.Attributes.Set(HostName, url.HostNameType == UriHostNameType.Dns ? $"{url.IdnHost}:{url.Port}" : url.Authority);
        return address;
    }

    private void Poll()
    {
        try
        {
            Refresh();
        }
        catch (ObjectDisposedException)
        {
            // The timer fired while the channel was closing.
        }
    }

    private async Task LookUpAsync(int index, CancellationToken cancellation)
    {
        try
        {
            _known[index] = await Dns.GetHostAddressesAsync(urls[index].IdnHost, cancellation);
        }
        catch (SocketException)
        {
            // While DNS is away, the replicas last seen are the best guess.
        }
    }
}
