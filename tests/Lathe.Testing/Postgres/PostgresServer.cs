using System.Globalization;

namespace Lathe.Testing;

/// <summary>
/// A throw-away PostgreSQL on loopback. It trusts every role but <see cref="PasswordRole"/>, and is gone when the process
/// that started it is, however that ends.
/// </summary>
public sealed class PostgresServer : IAsyncDisposable
{
    public const string Superuser = "postgres";

    /// <summary>The one role name that must give a password. A test that needs the role creates it.</summary>
    public const string PasswordRole = "guarded";

    private static readonly Lazy<Task<PostgresServer>> Shared = new(() => StartAsync());

    private readonly string _programs;
    private readonly ServerFolder _folder;

    private PostgresServer(string programs, ServerFolder folder) => (_programs, _folder) = (programs, folder);

    public int Port { get; } = Ports.Next();

    private string Data => Path.Combine(_folder.Path, "data");

    /// <summary>The server that tests share, each in a database of its own. It must not be stopped or paused.</summary>
    public static Task<PostgresServer> SharedAsync() => Shared.Value;

    /// <summary>Starts a private server. Skips the test if PostgreSQL is not installed.</summary>
    /// <param name="settings">Lines for <c>postgresql.conf</c>.</param>
    public static async Task<PostgresServer> StartAsync(params string[] settings)
    {
        var server = new PostgresServer(FindPrograms(), await ServerFolder.CreateAsync("postgres", "data/postmaster.pid"));
        await server.RunAsync(
            "initdb", "--no-sync", "--auth=trust", "--encoding=UTF8", $"--locale={Locale}", $"--username={Superuser}");
        await File.AppendAllLinesAsync(
            Path.Combine(server.Data, "postgresql.conf"),
            [
                $"port = {server.Port}", "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''",
                "max_connections = 300", "fsync = off", "full_page_writes = off", .. settings,
            ]);
        await File.WriteAllLinesAsync(
            Path.Combine(server.Data, "pg_hba.conf"),
            [$"host all {PasswordRole} 127.0.0.1/32 scram-sha-256", "host all all 127.0.0.1/32 trust"]);
        await server.StartAgainAsync();
        return server;
    }

    private static string Locale => OperatingSystem.IsLinux() ? "C.UTF-8" : "en_US.UTF-8";

    public string Url(string database, string role = Superuser) => $"postgres://{role}@127.0.0.1:{Port}/{database}";

    /// <summary>Ends every connection and stops listening.</summary>
    public Task StopAsync() => RunAsync("pg_ctl", "stop", "--mode=fast");

    /// <summary>Starts a stopped server, on the same port and with the same data.</summary>
    public Task StartAgainAsync() => RunAsync("pg_ctl", "start", "--timeout=120", $"--log={Path.Combine(_folder.Path, "log")}");

    public async Task RestartAsync()
    {
        await StopAsync();
        await StartAgainAsync();
    }

    /// <summary>Freezes the server: connections stay open and nothing is answered.</summary>
    public async Task PauseAsync()
    {
        var postmaster = int.Parse(File.ReadLines(Path.Combine(Data, "postmaster.pid")).First(), CultureInfo.InvariantCulture);
        await _folder.FreezeAsync([postmaster]);
        await _folder.FreezeAsync(await ServerFolder.ChildrenOfAsync(postmaster));
    }

    public Task ResumeAsync() => _folder.ThawAsync();

    public ValueTask DisposeAsync() => _folder.DisposeAsync();

    private Task RunAsync(string program, params string[] arguments) =>
        _folder.RunAsync(Path.Combine(_programs, program), [.. arguments, $"--pgdata={Data}"]);

    /// <summary>Debian keeps the server's programs off the PATH.</summary>
    private static string FindPrograms()
    {
        var debian = new DirectoryInfo("/usr/lib/postgresql");
        var versions = debian.Exists ? debian.GetDirectories().Select(version => Path.Combine(version.FullName, "bin")) : [];
        return Path.GetDirectoryName(ServerFolder.FindProgram("initdb", "postgresql", versions.OrderDescending()))!;
    }
}
