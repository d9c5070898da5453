using MySqlConnector;

namespace Lathe.Testing;

/// <summary>A throw-away MariaDB on loopback, whose root has no password. It is gone when this process is.</summary>
public sealed class MariaDbServer : IAsyncDisposable
{
    private static readonly Lazy<Task<MariaDbServer>> Shared = new(() => StartAsync());

    private readonly ServerFolder _folder;
    private readonly ChildProcess _process;

    private MariaDbServer(string program, ServerFolder folder, string[] settings)
    {
        _folder = folder;
        _process = new ChildProcess(
            [
                program, .. Storage(folder), $"--user={(Environment.IsPrivilegedProcess ? "nobody" : Environment.UserName)}",
                $"--port={Port}", "--bind-address=127.0.0.1", $"--socket={Socket}", $"--pid-file={folder.Path}/pid",
                "--character-set-server=utf8mb4", "--max-connections=1000", .. settings,
            ],
            new Dictionary<string, string>());
    }

    public int Port { get; } = Ports.Next();

    public string Socket => $"{_folder.Path}/socket";

    /// <summary>
    /// The server that tests share, each in a database of its own. Its defaults are awkward, so that nothing relies on them.
    /// </summary>
    public static Task<MariaDbServer> SharedAsync() => Shared.Value;

    /// <summary>Starts a private server. Skips the test if MariaDB is not installed.</summary>
    /// <param name="certificates">With these it offers TLS, and accepts clear text too.</param>
    public static async Task<MariaDbServer> StartAsync(TestCertificates? certificates = null)
    {
        var program = ServerFolder.FindProgram("mariadbd", "mariadb-server", ["/usr/sbin"]);
        var folder = await ServerFolder.CreateAsync("mariadb", "pid");
        await folder.RunAsync(
            ServerFolder.FindProgram("mariadb-install-db", "mariadb-server", []),
            [.. Storage(folder), "--auth-root-authentication-method=normal", "--skip-test-db"]);
        string[] tls = certificates is null
            ? []
            :
            [
                $"--ssl-cert={await folder.AdoptAsync(certificates.CertificateFile, "tls.crt")}",
                $"--ssl-ca={await folder.AdoptAsync(certificates.CaFile, "ca.crt")}",
                $"--ssl-key={await folder.AdoptAsync(certificates.KeyFile, "tls.key")}",
            ];
        var server = new MariaDbServer(
            program,
            folder,
            ["--sql-mode=ANSI,NO_BACKSLASH_ESCAPES,ONLY_FULL_GROUP_BY,STRICT_ALL_TABLES", "--default-time-zone=+05:30", .. tls]);
        await server.StartAgainAsync();
        return server;
    }

    public string Url(string database, string login = "root") => $"mariadb://{login}@127.0.0.1:{Port}/{database}";

    /// <summary>As root, in UTC, and with the server's own <c>sql_mode</c>.</summary>
    public async Task<MySqlConnection> ConnectAsync(string database)
    {
        var connection = new MySqlConnection(
            $"Server=127.0.0.1;Port={Port};User=root;Database={database};Pooling=false;SslMode=None;AllowUserVariables=true;"
            + "NoBackslashEscapes=true;AllowZeroDateTime=true;GuidFormat=None;TreatTinyAsBoolean=false;"
            + "ConnectionTimeout=60;DefaultCommandTimeout=300");
        await connection.OpenAsync();
        await TestDatabase.RunAsync(
            connection, "SET time_zone = '+00:00', foreign_key_checks = 0, max_recursive_iterations = 10000000");
        return connection;
    }

    public Task StopAsync() => _process.StopAsync();

    public async Task StartAgainAsync()
    {
        int Starts() => _process.Log.Split("ready for connections").Length;
        var before = Starts();
        _process.Start();
        await Poll.UntilAsync(() => Starts() > before
            || (_process.IsRunning ? false : throw new InvalidOperationException($"MariaDB did not start: {_process.Log}")));
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await _process.DisposeAsync();
        await _folder.DisposeAsync();
    }

    private static string[] Storage(ServerFolder folder) =>
    [
        "--no-defaults", $"--datadir={folder.Path}/data", $"--tmpdir={folder.Path}", "--skip-name-resolve",
        "--innodb-log-file-size=16M", "--innodb-flush-log-at-trx-commit=0", "--innodb-file-per-table=0", "--debug-no-sync",
        "--innodb-flush-method=nosync",
    ];
}
