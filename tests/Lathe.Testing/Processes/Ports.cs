using System.Net;
using System.Net.Sockets;

namespace Lathe.Testing;

/// <summary>
/// Loopback ports below those that the system hands out, so that no connection takes one while its server is down.
/// </summary>
public static class Ports
{
    private const int First = 10_000;

    // Redis Cluster also listens 10,000 above its port.
    private const int Count = 10_000;

    private static int _last = Random.Shared.Next(Count);

    public static int Next()
    {
        while (true)
        {
            var port = First + (Interlocked.Increment(ref _last) % Count);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
            }
        }
    }
}
