using System.Net.Sockets;
using Lathe.Databases;
using Lathe.Databases.Postgres;
using Lathe.Databases.Postgres.Targets;
using Lathe.Model;
using Npgsql;

namespace Lathe.Tests.Databases;

/// <summary>Reading a target connects to nothing.</summary>
public sealed class TargetTests
{
    [Theory]
    [InlineData("postgres://me:hunter2@db:6432/shop", "postgres://me@db:6432/shop", "hunter2")]
    [InlineData("POSTGRESQL://me:a%20b@db:1/my%20shop?sslmode=verify-full", "postgres://me@db:1/my shop", "a b")]
    [InlineData("postgres://me:a@b/c?d#e@db:1/shop?connect_timeout=3", "postgres://me@db:1/shop", "a@b/c?d#e")]
    [InlineData("postgres://[::1]:7/shop?user=me@corp&password=x", "postgres://me@corp@[::1]:7/shop", "x")]
    [InlineData("postgres://me@one:1,two:2/shop", "postgres://me@one:1,two:2/shop", null)]
    [InlineData("postgres:///shop?host=/run/pg&port=9&user=me", "postgres://me@/run/pg:9/shop", null)]
    [InlineData("Host=db;Port=5;Database=shop;Username=me;Password=a://b", "postgres://me@db:5/shop", "a://b")]
    [InlineData("jdbc:postgresql://db/shop?user=me&password=a+b&currentSchema=x", "postgres://me@db:5432/shop", "a b")]
    [InlineData("postgresql+psycopg2://me:a+b@db/shop", "postgres://me@db:5432/shop", "a+b")]
    [InlineData("postgres://me@db/shop?schema=public&pgbouncer=true&supa=base-pooler.x", "postgres://me@db:5432/shop", null)]
    [InlineData(@"host=a,::1 port = 1,2 dbname='my shop' user=me password='i\'m;'", "postgres://me@a:1,[::1]:2/my shop", "i'm;")]
    [InlineData("host=db;database=shop;username=me;password=a b", "postgres://me@db:5432/shop", "a b")]
    public void A_target_is_described_without_its_password(string target, string description, string? password)
    {
        Assert.Equal(description, Database.Describe(target));
        Assert.Equal(password, PostgresTarget.Parse(target).Settings.Password);
    }

    [Theory]
    [InlineData("", "No database")]
    [InlineData("oracle://me:hunter2@db/shop", "MariaDB and SQLite")]
    [InlineData("postgres:/me:hunter2@db/shop", "postgres://")]
    [InlineData("me:hunter2@db/shop", "postgres://")]
    [InlineData("postgres://me:hunter2@db:99999/shop", "port")]
    [InlineData("postgres://me:hunter2/shop", "port")]
    [InlineData("postgres://me:hunter2@db/shop?sslmood=on", "sslmood")]
    [InlineData("postgres://me:hunter2@db/shop?sslmode=maybe", "sslmode")]
    [InlineData("Host=db;Pasword=hunter2", "pasword")]
    [InlineData("Host=db Password=hunter2", "semicolons")]
    [InlineData("host=db pasword=hunter2", "pasword")]
    [InlineData("host=a,b port=1,2,3 password=hunter2", "differ in length")]
    [InlineData("postgres://me:hunter2@db/shop?hostaddr=db", "hostaddr")]
    [InlineData("postgres://me:hunter2@db/shop?sslaccept=strict", "sslaccept")]
    [InlineData("postgres://me:hunter2@db/shop?sslrootcert=system&sslmode=require", "verify-full")]
    [InlineData("postgres://me:hunter2@db/shop?sslrootcert=/absent.crt&sslmode=require", "/absent.crt")]
    [InlineData("postgres://me:hunter2@db/shop?sslnegotiation=direct", "require or stricter")]
    [InlineData("postgres://me:hunter2@db/shop?require_auth=md5,!password", "require_auth")]
    [InlineData("postgres://me:hunter2@db/shop?require_auth=md5&channel_binding=require", "no way to log in")]
    [InlineData("postgres://me:hunter2@db/shop?service=absent", "service")]
    [InlineData("postgres://me@db/shop?oauth_client_secret=hunter2", "oauth_client_secret")]
    public void A_malformed_target_is_refused_by_cause_and_not_repeated(string target, string cause)
    {
        var error = Assert.Throws<LatheException>(() => Database.Open(target, TimeSpan.FromSeconds(1)));

        Assert.Equal(Fault.InvalidConfiguration, error.Fault);
        Assert.Contains(cause, error.Message);
        Assert.DoesNotContain("hunter2", error.Message);
    }

    [Theory]
    [InlineData("PGSSLCRL", "revoked.crl")]
    [InlineData("PGSSLCRLDIR", "revoked")]
    [InlineData("PGREQUIREPEER", "postgres")]
    [InlineData("PGSSLCERTMODE", "require")]
    [InlineData("PGMINPROTOCOLVERSION", "3.2")]
    [InlineData("PGREQUIREAUTH", "oauth")]
    [InlineData("PGSSLMAXPROTOCOLVERSION", "TLSv1.1")]
    [InlineData("PGCHANNELBINDING", "always")]
    public void A_safety_setting_that_cannot_be_honoured_is_refused_by_its_variable(string variable, string value)
    {
        var error = Assert.Throws<LatheException>(() =>
            PostgresTarget.Parse("host=db,/run/pg sslmode=verify-full", name => name == variable ? value : null));

        Assert.Contains($"(from {variable})", error.Message);
    }

    [Fact]
    public void The_target_overrules_its_service_and_the_service_overrules_the_environment()
    {
        using var home = new Cli.LatheCli();
        var environment = new Dictionary<string, string>
        {
            ["PGSERVICEFILE"] = home.Write("services", "[other]\nuser=x\n[shop]\n# Live\nhost=db\nport=1\n[last]\nuser=y\n"),
            ["PGHOST"] = "elsewhere",
            ["PGUSER"] = "me",
        };

        var target = PostgresTarget.Parse("service=shop port=2", environment.GetValueOrDefault);

        Assert.Equal("postgres://me@db:2/me", target.Description);
    }

    [Fact]
    public void A_host_that_does_not_resolve_is_named()
    {
        var errors = new PostgresErrors(PostgresTarget.Parse("postgres://me@db.invalid/shop"));
        var failure = new NpgsqlException("Failed to connect", new SocketException((int)SocketError.HostNotFound));

        Assert.Equal("The database host \"db.invalid\" was not found.", errors.WhileConnecting(failure).Message);
    }

    [Theory]
    [InlineData("shop.db")]
    [InlineData("data/year=2024/shop.db")]
    [InlineData("me@home.sqlite")]
    public void Anything_else_is_a_file(string path) => Assert.Equal(Path.GetFullPath(path), Database.Describe(path));
}
