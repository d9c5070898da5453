using System.Net;
using System.Net.Sockets;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;

namespace Lathe.Matcher.Rpc;

/// <summary>
/// Round robin over every address of every configured URL. gRPC's own would not do: it asks DNS at most every 15 s, in
/// which a rolling update can replace every pod, and it keeps picking a frozen process, since that still accepts connections.
/// </summary>
internal sealed class ReplicaSet : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly Dictionary<Uri, IPAddress[]> _addresses;
    private readonly TrustedAuthorities _authorities;
    private readonly TimeSpan _longestCall;
    private readonly PeriodicTimer _timer = new(Interval);
    private readonly Task _firstLookUp;
    private Dictionary<IPEndPoint, Replica> _replicas = [];
    private uint _turn;

    public ReplicaSet(LatheOptions options)
    {
        _addresses = options.Networker.Select(url => new Uri(url)).Distinct().ToDictionary(
            url => url, _ => Array.Empty<IPAddress>());
        _authorities = TrustedAuthorities.Load(options.Tls);
        _longestCall = options.RequestTimeout;
        _firstLookUp = Task.Run(RefreshAsync);
        _ = KeepRefreshingAsync();
    }

    /// <summary>The next replica that answers; failing that, any. Null if no name has an address.</summary>
    /// <param name="tried">A replica to take only if there is no other as good.</param>
    public async ValueTask<Replica?> PickAsync(Replica? tried, CancellationToken cancellation)
    {
        await _firstLookUp.WaitAsync(cancellation);
        var best = _replicas.Values.GroupBy(replica => (!replica.Answers, replica == tried)).MinBy(group => group.Key)?.ToList();
        return best?[(int)(Interlocked.Increment(ref _turn) % best.Count)];
    }

    public void Dispose() => _timer.Dispose();

    private async Task KeepRefreshingAsync()
    {
        await _firstLookUp;
        while (await _timer.WaitForNextTickAsync())
        {
            await RefreshAsync();
        }

        foreach (var replica in _replicas.Values)
        {
            replica.Dispose();
        }
    }

    private async Task RefreshAsync()
    {
        var replicas = new Dictionary<IPEndPoint, Replica>();
        foreach (var url in _addresses.Keys.ToList())
        {
            _addresses[url] = await LookUpAsync(url);
            foreach (var address in _addresses[url].Select(ip => new IPEndPoint(ip, url.Port)).Except(replicas.Keys).ToList())
            {
                replicas[address] = _replicas.GetValueOrDefault(address) ?? new Replica(url, address, _authorities);
                replicas[address].ProbeIfSilent();
            }
        }

        foreach (var gone in Interlocked.Exchange(ref _replicas, replicas).Values.Except(replicas.Values))
        {
            _ = DisposeAfterItsCallsAsync(gone);
        }
    }

    private async Task<IPAddress[]> LookUpAsync(Uri url)
    {
        try
        {
            return await Dns.GetHostAddressesAsync(url.IdnHost);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            // While DNS is away, the replicas last seen are the best guess.
            return _addresses[url];
        }
    }

    private async Task DisposeAfterItsCallsAsync(Replica replica)
    {
        await Task.Delay(_longestCall);
        replica.Dispose();
    }
}
