using Lathe.Databases;
using Lathe.Databases.Postgres;
using Lathe.Databases.Postgres.Targets;
using Lathe.Model;
using Lathe.Testing;
using Lathe.Tests.Cli;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Databases;

/// <summary>A target and its variables mean to Lathe what they mean to psql.</summary>
public sealed class PostgresConnectingTests(PostgresConnectingTests.Servers servers)
    : IClassFixture<PostgresConnectingTests.Servers>
{
    private const string Clear = "clear text";
    private const string Encrypted = "TLSv1.3";

    [Theory]
    [InlineData("{plain}", "", Clear)]
    [InlineData("{plain}", "PGSSLMODE=require", "does not offer TLS")]
    [InlineData("{plain}", "PGREQUIRESSL=1", "does not offer TLS")]
    [InlineData("{plain}&ssl=true", "", "does not offer TLS")]
    [InlineData("{plain}&sslrootcert=system", "", "does not offer TLS")]
    [InlineData("{plain}&sslmode=disable", "PGSSLMODE=require", Clear)]
    [InlineData("Host=127.0.0.1;Port={port};Username=postgres", "PGSSLMODE=require", "does not offer TLS")]
    [InlineData("{tls}", "", Encrypted)]
    [InlineData("{tls}&ssl=true", "", Encrypted)]
    [InlineData("{tls}&sslmode=disable", "", Clear)]
    [InlineData("{tls}&ssl_max_protocol_version=TLSv1.2", "", "TLSv1.2")]
    [InlineData("{tls}&sslmode=require&sslrootcert={ca}", "", Encrypted)]
    [InlineData("{tls}&sslmode=require&sslrootcert={other}", "", "not trusted")]
    [InlineData("{tls}&sslmode=require", "HOME={home}", "not trusted")]
    [InlineData("{tls}", "PGSSLMODE=verify-full PGSSLROOTCERT={other}", "not trusted")]
    [InlineData("{tls}&sslrootcert=system", "HOME={home}", "not trusted by the system's")]
    [InlineData("jdbc:{tls}&ssl=true", "", "not trusted by the system's")]
    [InlineData("{tls}&sslmode=verify-ca&sslrootcert={ca}", "", Encrypted)]
    [InlineData("{tls}&sslmode=verify-full&sslrootcert={ca}", "", "not for \"127.0.0.1\"")]
    [InlineData("{tls}&sslmode=verify-full&sslrootcert={ca}&host=db.test&hostaddr=127.0.0.1", "", Encrypted)]
    [InlineData("{tls}&sslmode=verify-full&sslrootcert={ca}&host=db.test&hostaddr=127.0.0.1&sslsni=0", "", Encrypted)]
    public async Task A_connection_is_as_safe_as_was_demanded(string target, string variables, string outcome) =>
        Assert.Contains(outcome, await ConnectAsync(target, variables));

    [Theory]
    [InlineData("{tls}&user=guarded&password=secret", "PGCHANNELBINDING=require", Encrypted)]
    [InlineData("{tls}&user=guarded&password=secret&sslmode=disable", "PGCHANNELBINDING=require", "Cannot connect")]
    [InlineData("{tls}", "PGCHANNELBINDING=require", "channel_binding forbids")]
    [InlineData("{tls}&user=guarded&password=secret", "PGREQUIREAUTH=scram-sha-256", Encrypted)]
    [InlineData("{tls}&user=guarded&password=secret&require_auth=md5", "", "require_auth")]
    [InlineData("{tls}&require_auth=!none", "", "require_auth")]
    public async Task A_server_must_ask_for_the_login_that_was_demanded(string target, string variables, string outcome) =>
        Assert.Contains(outcome, await ConnectAsync(target, variables));

    [Theory]
    [InlineData("postgresql:///postgres?host={socket}&port={port}&user=postgres", "", Clear)]
    [InlineData("Host={socket};Port={port};Username=postgres", "", Clear)]
    [InlineData("postgresql://", "PGHOST={socket} PGPORT={port} PGUSER=postgres PGSSLMODE=require", Clear)]
    [InlineData("host={socket}/absent,{socket} port={port} user=postgres", "", Clear)]
    [InlineData("host={socket}/absent user=postgres", "", "no such socket")]
    [InlineData("{plain}&keepalives=1&keepalives_idle=30&keepalives_count=3&client_encoding=LATIN1", "", Clear)]
    [InlineData("{plain}&keepalives=0&connect_timeout=5000&gssencmode=disable&sslcompression=0", "", Clear)]
    [InlineData("{plain}&target_session_attrs=read-write", "", Clear)]
    [InlineData("{plain}&target_session_attrs=prefer-standby", "", Clear)]
    [InlineData("{plain}", "PGTARGETSESSIONATTRS=standby", "read-write primary, and target_session_attrs asks for standby")]
    [InlineData("{plain}&host=127.0.0.1,{socket}&target_session_attrs=read-write", "", Clear)]
    public async Task What_psql_takes_connects(string target, string variables, string outcome) =>
        Assert.Contains(outcome, await ConnectAsync(target, variables));

    [Fact]
    public async Task The_command_obeys_the_variables_of_its_own_process()
    {
        await using var database = await TestDatabase.CreateAsync(
            Engine.PostgreSql, "CREATE TABLE town (name text PRIMARY KEY); INSERT INTO town VALUES ('Łódź'), ('Besançon')");
        using var cli = new LatheCli();
        cli.Variables["PGCLIENTENCODING"] = "LATIN1";
        cli.Variables["PGREQUIREAUTH"] = "none,scram-sha-256";
        cli.Variables["PGTARGETSESSIONATTRS"] = "read-write";
        Assert.Contains("Łódź", (await cli.SucceedAsync("search", "--db", database.Target, "lodz")).Output);

        cli.Variables["PGSSLMODE"] = "require";
        Assert.Contains("does not offer TLS", (await cli.RunAsync("search", "--db", database.Target, "lodz")).Errors);
    }

    [Fact]
    public async Task The_systems_authorities_vouch_for_a_server_by_its_name()
    {
        using var cli = new LatheCli();
        cli.Variables["SSL_CERT_FILE"] = servers.Fill("{ca}");
        var target = servers.Fill("{tls}&sslrootcert=system");

        await cli.SucceedAsync("schema", "--db", $"{target}&host=db.test&hostaddr=127.0.0.1");

        LatheCli.AssertFailed(await cli.RunAsync("schema", "--db", target), 1, "not for \"127.0.0.1\"");
    }

    /// <summary>How the server sees the connection, or why there is none.</summary>
    private async Task<string> ConnectAsync(string target, string variables)
    {
        var environment = servers.Fill(variables).Split(' ').Select(pair => pair.Split('=')).ToDictionary(p => p[0], p => p[^1]);
        await using var database = new PostgresDatabase(
            PostgresTarget.Parse(servers.Fill(target), environment.GetValueOrDefault), TimeSpan.FromMinutes(1));
        try
        {
            var sql = $"SELECT coalesce(version, '{Clear}') FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
            return (await database.QueryAsync(sql, Cancellation))[0][0]!;
        }
        catch (LatheException error) when (error.Fault == Fault.DatabaseUnavailable)
        {
            return error.Message;
        }
    }

    public sealed class Servers : IAsyncLifetime
    {
        private readonly TestCertificates _own = new("db.test");
        private readonly TestCertificates _other = new("db.test");
        private PostgresServer _plain = null!;
        private PostgresServer _tls = null!;

        private string Home => Path.GetDirectoryName(_other.CaFile)!;

        public async ValueTask InitializeAsync()
        {
            (_plain, _tls) = (await PostgresServer.SharedAsync(), await PostgresServer.StartAsync(_own));
            await TestDatabase.CreateAsync(_tls, $"CREATE ROLE {PostgresServer.PasswordRole} LOGIN PASSWORD 'secret'");
            File.Copy(_other.CaFile, Path.Combine(Directory.CreateDirectory($"{Home}/.postgresql").FullName, "root.crt"));
        }

        public string Fill(string text) => text
            .Replace("{plain}", $"{_plain.Url("postgres")}?connect_timeout=60")
            .Replace("{tls}", $"{_tls.Url("postgres")}?connect_timeout=60")
            .Replace("{port}", $"{_plain.Port}")
            .Replace("{socket}", _plain.SocketFolder)
            .Replace("{ca}", _own.CaFile)
            .Replace("{other}", _other.CaFile)
            .Replace("{home}", Home);

        public async ValueTask DisposeAsync()
        {
            await _tls.DisposeAsync();
            _own.Dispose();
            _other.Dispose();
        }
    }
}
