using System.Globalization;
using System.Runtime.InteropServices;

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
    private static readonly Lazy<Task<PostgresServer>> SharedNewest = new(StartNewestAsync);
    private static readonly AsyncLocal<bool> WantsNewest = new();

    private readonly string _programs;
    private readonly ServerFolder _folder;

    private PostgresServer(string programs, ServerFolder folder) => (_programs, _folder) = (programs, folder);

    public int Port { get; } = Ports.Next();

    public string SocketFolder => _folder.Path;

    /// <summary>Whether <see cref="SharedAsync"/> gives the calling test PostgreSQL 18, in place of the system's.</summary>
    public static bool UsesNewest
    {
        get => WantsNewest.Value;
        set => WantsNewest.Value = value;
    }

    private string Data => Path.Combine(_folder.Path, "data");

    private int Postmaster =>
        int.Parse(File.ReadLines(Path.Combine(Data, "postmaster.pid")).First(), CultureInfo.InvariantCulture);

    /// <summary>The server that tests share, each in a database of its own. It must not be stopped or paused.</summary>
    public static Task<PostgresServer> SharedAsync() => (UsesNewest ? SharedNewest : Shared).Value;

    /// <summary>Starts a private server. Skips the test if PostgreSQL is not installed.</summary>
    /// <param name="settings">Lines for <c>postgresql.conf</c>.</param>
    public static async Task<PostgresServer> StartAsync(params string[] settings) =>
        await new PostgresServer(FindPrograms(), await CreateFolderAsync()).InitializeAsync(settings);

    /// <summary>Starts a private server that offers TLS, and accepts clear text too.</summary>
    public static async Task<PostgresServer> StartAsync(TestCertificates certificates)
    {
        var folder = await CreateFolderAsync();
        return await new PostgresServer(FindPrograms(), folder).InitializeAsync(
        [
            "ssl = on", $"ssl_cert_file = '{await folder.AdoptAsync(certificates.CertificateFile, "tls.crt")}'",
            $"ssl_key_file = '{await folder.AdoptAsync(certificates.KeyFile, "tls.key")}'",
        ]);
    }

    /// <summary>Starts a server that follows this one.</summary>
    public async Task<PostgresServer> StartStandbyAsync(params string[] settings)
    {
        var standby = new PostgresServer(_programs, await CreateFolderAsync());
        await standby.RunAsync(
            "pg_basebackup", $"--dbname={Url("postgres")}", "--write-recovery-conf", "--checkpoint=fast", "--no-sync");
        return await standby.ConfigureAndStartAsync(settings);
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
        await _folder.FreezeAsync([Postmaster]);
        await _folder.FreezeAsync(await ServerFolder.ChildrenOfAsync(Postmaster));
    }

    /// <summary>Kills one of this server's backends. The server then ends the others, and recovers as from a crash.</summary>
    public async Task CrashAsync(int backend)
    {
        using var process = System.Diagnostics.Process.GetProcessById(
            (await ServerFolder.ChildrenOfAsync(Postmaster)).Single(child => child == backend));
        var log = Path.Combine(_folder.Path, "log");
        int Starts() => File.ReadLines(log).Count(line => line.Contains("ready to accept connections"));
        var before = Starts();
        process.Kill();
        await Poll.UntilAsync(() => Starts() > before);
    }

    public Task ResumeAsync() => _folder.ThawAsync();

    public ValueTask DisposeAsync() => _folder.DisposeAsync();

    private static Task<ServerFolder> CreateFolderAsync() => ServerFolder.CreateAsync("postgres", "data/postmaster.pid");

    /// <summary>The programs are copied because the server's user may be unable to enter the repository.</summary>
    private static async Task<PostgresServer> StartNewestAsync()
    {
        var package = $"@embedded-postgres/linux-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}";
        var installed = Path.Combine(LathePrograms.Repository, "node_modules", package, "native");
        if (!Directory.Exists(installed))
        {
            throw new InvalidOperationException($"{ServerFolder.Skip}PostgreSQL 18 was not found; run npm ci.");
        }

        var folder = await CreateFolderAsync();
        var programs = Path.Combine(await folder.AdoptAsync(installed, "programs"), "bin");
        return await new PostgresServer(programs, folder).InitializeAsync([]);
    }

    private async Task<PostgresServer> InitializeAsync(string[] settings)
    {
        await RunAsync("initdb", "--no-sync", "--auth=trust", "--encoding=UTF8", $"--locale={Locale}", $"--username={Superuser}");
        await File.WriteAllLinesAsync(
            Path.Combine(Data, "pg_hba.conf"),
            [
                $"host all {PasswordRole} 127.0.0.1/32 scram-sha-256", "host all,replication all 127.0.0.1/32 trust",
                "local all all trust",
            ]);
        return await ConfigureAndStartAsync(settings);
    }

    private async Task<PostgresServer> ConfigureAndStartAsync(string[] settings)
    {
        await File.AppendAllLinesAsync(
            Path.Combine(Data, "postgresql.conf"),
            [
                $"port = {Port}", "listen_addresses = '127.0.0.1'", $"unix_socket_directories = '{SocketFolder}'",
                "max_connections = 300", "fsync = off", "full_page_writes = off", .. settings,
            ]);
        await StartAgainAsync();
        return this;
    }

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
