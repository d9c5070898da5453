using System.Net;
using System.Net.Sockets;

namespace Lathe.Testing;

/// <summary>PgBouncer in transaction mode, with one server connection a database so that every client shares it.</summary>
public sealed class PgBouncer : IAsyncDisposable
{
    private readonly ServerFolder _folder;

    private PgBouncer(ServerFolder folder) => _folder = folder;

    public int Port { get; } = Ports.Next();

    /// <summary>Skips the test if PgBouncer is not installed.</summary>
    public static async Task<PgBouncer> StartAsync(PostgresServer server)
    {
        var program = ServerFolder.FindProgram("pgbouncer", "pgbouncer", ["/usr/sbin"]);
        var bouncer = new PgBouncer(await ServerFolder.CreateAsync("pgbouncer", "pid"));
        var settings = Path.Combine(bouncer._folder.Path, "pgbouncer.ini");
        await File.WriteAllTextAsync(settings, $"""
            [databases]
            * = host=127.0.0.1 port={server.Port} user={PostgresServer.Superuser}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {bouncer.Port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = 1
            logfile = log
            pidfile = pid
            """);
        await bouncer._folder.RunAsync(
            "/bin/sh", ["-c", "exec \"$0\" --daemon --quiet \"$1\" >/dev/null 2>&1", program, settings]);
        await Poll.UntilAsync(bouncer.IsListeningAsync);
        return bouncer;
    }

    public string Url(string database) => $"postgres://{PostgresServer.Superuser}@127.0.0.1:{Port}/{database}";

    public ValueTask DisposeAsync() => _folder.DisposeAsync();

    private async Task<bool> IsListeningAsync()
    {
        try
        {
            using var client = new TcpClient();
            await client.ConnectAsync(IPAddress.Loopback, Port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
