using System.Net.Sockets;
using Lathe.Databases;
using Lathe.Databases.Postgres;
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
    public void A_target_is_described_without_its_password(string target, string description, string? password)
    {
        Assert.Equal(description, Database.Describe(target));
        Assert.Equal(password, PostgresTarget.Parse(target).Password);
    }

    [Theory]
    [InlineData("", "No database")]
    [InlineData("mysql://me:hunter2@db/shop", "PostgreSQL and SQLite")]
    [InlineData("postgres:/me:hunter2@db/shop", "postgres://")]
    [InlineData("me:hunter2@db/shop", "postgres://")]
    [InlineData("postgres://me:hunter2@db:99999/shop", "port")]
    [InlineData("postgres://me:hunter2/shop", "port")]
    [InlineData("postgres://me:hunter2@db/shop?sslmood=on", "sslmood")]
    [InlineData("postgres://me:hunter2@db/shop?sslmode=maybe", "ssl mode")]
    [InlineData("Host=db;Pasword=hunter2", "pasword")]
    [InlineData("host=db password=hunter2", "semicolons")]
    public void A_malformed_target_is_refused_by_cause_and_not_repeated(string target, string cause)
    {
        var error = Assert.Throws<LatheException>(() => Database.Open(target, TimeSpan.FromSeconds(1)));

        Assert.Equal(Fault.InvalidConfiguration, error.Fault);
        Assert.Contains(cause, error.Message);
        Assert.DoesNotContain("hunter2", error.Message);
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
