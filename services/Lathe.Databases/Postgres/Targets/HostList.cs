using System.Globalization;
using System.Net;

namespace Lathe.Databases.Postgres.Targets;

/// <summary>The servers to try, from the parallel lists <c>host</c>, <c>hostaddr</c> and <c>port</c>.</summary>
internal sealed class HostList
{
    private const string DefaultPort = "5432";
    private const string PackagedSockets = "/var/run/postgresql";

    private readonly Server[] _servers;

    /// <param name="prefersSocket">Whether a missing host means the local server's socket, as it does to libpq.</param>
    public HostList(Parameters parameters, bool prefersSocket)
    {
        string[] List(string name) => parameters[name]?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        var (hosts, addresses, ports) = (List("host"), List("hostaddr"), List("port"));
        _servers = new Server[Math.Max(1, Math.Max(hosts.Length, addresses.Length))];
        if ((hosts.Length > 0 && addresses.Length > 0 && hosts.Length != addresses.Length)
            || (ports.Length > 1 && ports.Length != _servers.Length))
        {
            throw Parameters.Invalid("The database's lists of hosts, addresses and ports differ in length.");
        }

        for (var place = 0; place < _servers.Length; place++)
        {
            var (host, ownPort) = SplitPort(hosts.ElementAtOrDefault(place) ?? "");
            var text = ownPort ?? ports.ElementAtOrDefault(ports.Length == 1 ? 0 : place);
            text = string.IsNullOrEmpty(text) ? DefaultPort : text;
            if (!ushort.TryParse(text, CultureInfo.InvariantCulture, out var port) || port == 0)
            {
                throw parameters.NotValid("port");
            }

            var address = addresses.ElementAtOrDefault(place) is { Length: > 0 } given ? given : null;
            if (address is not null && !IPAddress.TryParse(address, out _))
            {
                throw parameters.NotValid("hostaddr");
            }

            var name = host.Length > 0 ? host : address ?? (prefersSocket ? LocalSocket(port) : null) ?? "localhost";
            _servers[place] = new Server(name, address ?? name, port);
        }
    }

    public bool IsSingle => _servers.Length == 1;

    public bool HasSocket => _servers.Any(server => server.IsSocket);

    public bool HasOnlySockets => _servers.All(server => server.IsSocket);

    public (string Host, int Port) ForDriver => (IsSingle ? _servers[0].Address : ToString(), _servers[0].Port);

    /// <summary>The name that the certificate of the server at this address must bear.</summary>
    public string NameAt(string address) =>
        _servers.FirstOrDefault(server => server.Address == address.Trim('[', ']'))?.Name ?? address;

    public override string ToString() => string.Join<Server>(',', _servers);

    /// <summary>The distributions keep sockets in a folder of their own, and a server built from source in /tmp.</summary>
    private static string? LocalSocket(int port)
    {
        var folder = Directory.Exists(PackagedSockets) ? PackagedSockets : "/tmp";
        return File.Exists($"{folder}/.s.PGSQL.{port}") ? folder : null;
    }

    /// <summary>Reads <c>db</c>, <c>db:1</c>, <c>::1</c> and <c>[::1]:1</c>. A socket's folder may have colons too.</summary>
    private static (string Host, string? Port) SplitPort(string entry)
    {
        var colon = entry.LastIndexOf(':');
        var hasPort = colon >= 0 && entry[0] switch
        {
            '[' => colon > entry.LastIndexOf(']'),
            '/' or '@' => entry[(colon + 1)..].All(char.IsAsciiDigit),
            _ => colon == entry.IndexOf(':'),
        };
        return hasPort ? (entry[..colon].Trim('[', ']'), entry[(colon + 1)..]) : (entry.Trim('[', ']'), null);
    }

    private sealed record Server(string Name, string Address, int Port)
    {
        public bool IsSocket => Address[0] is '/' or '@';

        public override string ToString() => Address.Contains(':') && !IsSocket ? $"[{Address}]:{Port}" : $"{Address}:{Port}";
    }
}
