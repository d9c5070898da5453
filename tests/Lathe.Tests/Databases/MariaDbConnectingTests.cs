using Lathe.Databases;
using Lathe.Model;
using Lathe.Testing;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Databases;

public sealed class MariaDbConnectingTests
{
    private const string Cipher =
        "SELECT variable_value FROM information_schema.session_status WHERE variable_name = 'Ssl_cipher'";

    [Theory]
    [InlineData("mysql://ann:p%40ss@db/shop", "mysql://ann@db:3306/shop")]
    [InlineData("jdbc:mariadb://[::1]:3307/shop?user=ann&password=x&useUnicode=true", "mysql://ann@[::1]:3307/shop")]
    [InlineData("mysql+pymysql://ann@/my%20shop?unix_socket=/run/m.sock&charset=utf8mb4", "mysql://ann@/run/m.sock/my shop")]
    public void A_URL_is_described_without_its_password(string url, string description)
    {
        Assert.Equal(description, Database.Describe(url));
        Assert.True(Database.IsUrl(url));
    }

    [Theory]
    [InlineData("db", "names no database")]
    [InlineData("db:99999/shop", "port from 1 to 65535")]
    [InlineData("a/b@db/shop", "Percent-encode")]
    [InlineData("db/shop?ssl-crl=x", "ssl-crl, which Lathe cannot honour")]
    [InlineData("db/shop?ssl-mode=sure", "verify_identity for ssl-mode")]
    [InlineData("db/shop?ssl-mode=required&sslMode=disabled", "twice")]
    [InlineData("db/shop?ssl-mode=required&ssl=false", "turns TLS off")]
    [InlineData("db/shop?ssl-ca=/no/such.pem", "no such file")]
    [InlineData("db/shop?tls-version=TLSv1", "TLSv1.2")]
    public void A_mistake_in_a_URL_is_named_and_the_password_is_not(string rest, string cause)
    {
        var error = Assert.Throws<LatheException>(() => Database.Describe($"mysql://ann:tulip@{rest}"));

        Assert.Contains(cause, error.Message);
        Assert.DoesNotContain("tulip", error.Message);
    }

    [Fact]
    public async Task A_refusal_names_its_cause()
    {
        var server = await MariaDbServer.SharedAsync();
        await using var writer = await TestDatabase.CreateAsync(server, "");
        var name = writer.Name;
        await writer.ExecuteAsync($"CREATE USER {name} IDENTIFIED BY 'p@ss;'; GRANT SELECT ON * TO {name}");

        Assert.Equal("", await CipherAsync(server.Url(name, $"{name}:p%40ss;")));
        Assert.Equal("", await CipherAsync($"mysql://root@/{name}?socket={server.Socket}"));
        Assert.Contains("refused the password", await RefusalAsync(server.Url(name, $"{name}:wrong")));
        Assert.Contains("without a password", await RefusalAsync(server.Url(name, name)));
        Assert.Contains("no database named \"nowhere\"", await RefusalAsync(server.Url("nowhere")));
        Assert.Contains("Grant it SELECT", await RefusalAsync(server.Url("mysql", $"{name}:p%40ss;")));
        Assert.Contains("does not offer TLS", await RefusalAsync(server.Url(name) + "?ssl-mode=required"));
    }

    [Fact]
    public async Task TLS_is_checked_as_the_URL_says_and_a_restart_is_outlived()
    {
        using var certificates = new TestCertificates("localhost");
        using var strangers = new TestCertificates();
        await using var server = await MariaDbServer.StartAsync(certificates);
        var url = server.Url("mysql");

        Assert.NotEqual("", await CipherAsync(url));
        Assert.Equal("", await CipherAsync($"{url}?ssl-mode=disabled"));
        Assert.NotEqual("", await CipherAsync($"{url}?ssl-mode=VERIFY_CA&ssl-ca={certificates.CaFile}"));
        Assert.Contains("TLS failed", await RefusalAsync($"{url}?ssl-mode=verify_identity&ssl-ca={certificates.CaFile}"));
        Assert.Contains("TLS failed", await RefusalAsync($"{url}?ssl-mode=required&ssl-ca={strangers.CaFile}"));
        Assert.Contains("TLS failed", await RefusalAsync($"{url}?ssl-mode=verify_ca"));

        await using (var root = await server.ConnectAsync(""))
        {
            await TestDatabase.RunAsync(root, "CREATE USER carded REQUIRE X509; GRANT SELECT ON mysql.* TO carded");
        }

        var carded = $"mysql://carded@localhost:{server.Port}/mysql?ssl-mode=verify_identity&ssl-ca={certificates.CaFile}";
        var card = $"&ssl-cert={certificates.CertificateFile}&ssl-key={certificates.KeyFile}";
        Assert.NotEqual("", await CipherAsync(carded + card));
        Assert.Contains("refused user", await RefusalAsync(carded));

        await using var database = Database.Open(url, Poll.Deadline);
        Assert.True(await database.HasRowsAsync("SELECT 1", Cancellation));
        await server.StopAsync();
        Assert.Contains("that it is running", await RefusalAsync(url));
        await server.StartAgainAsync();
        Assert.Equal("+00:00", (await database.QueryAsync("SELECT @@time_zone", Cancellation))[0][0]);
    }

    [Fact]
    public async Task The_statement_runner_takes_one_SELECT_and_keeps_to_its_time()
    {
        await using var writer = await TestDatabase.CreateAsync(Engine.MariaDb, DatabaseConformance.Numbers(3));
        await using var runner = StatementRunner.Open(writer.Target);
        IAsyncEnumerable<string> Lines(string sql, double seconds = 100) =>
            runner.ReadAsync(new Statement(sql, TimeSpan.FromSeconds(seconds)), Cancellation).Select(Line);

        foreach (var sql in new[] { "DELETE FROM number", "SELECT 1; SELECT 2", "SET @a = 1", "SELECT age FROM number" })
        {
            await Assert.ThrowsAsync<StatementException>(async () => await Lines(sql).ToListAsync(Cancellation));
        }

        var slow = await Assert.ThrowsAsync<StatementException>(
            async () => await Lines("SELECT max(seq % 7) FROM seq_1_to_99999999999", 0.05).ToListAsync(Cancellation));
        Assert.Contains("took more than", slow.Message);
        Assert.Equal("1", await Lines("SELECT seq FROM seq_1_to_99999999999").FirstAsync(Cancellation));
        Assert.Equal(
            ["3|1.5000", "2|1.0000", "1|0.5000"],
            await Lines("WITH n AS (SELECT id FROM number) SELECT id, id / 2 FROM n ORDER BY id DESC;")
                .ToListAsync(Cancellation));
    }

    private static async Task<string?> CipherAsync(string url)
    {
        await using var database = Database.Open(url, Poll.Deadline);
        return (await database.QueryAsync(Cipher, Cancellation))[0][0];
    }

    private static Task<string> RefusalAsync(string url) => FailsAsync(Fault.DatabaseUnavailable, () => CipherAsync(url));
}
