using System.Net;
using System.Net.Sockets;
using Lathe.Hosting.Configuration;
using Lathe.Matcher.Rpc;
using Lathe.Model;
using Lathe.Testing;

namespace Lathe.Tests.Hosting;

public sealed class RemoteNetworkerTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Replicas_take_turns_and_the_loss_of_one_fails_no_call()
    {
        await using var first = await ScriptedHost.StartAsync();
        await using var second = await ScriptedHost.StartAsync();
        using var networker = new RemoteNetworker(new() { Networker = [first.Addresses.Grpc, second.Addresses.Grpc] });
        await CallUntilAsync(networker, () => first.Calls > 0 && second.Calls > 0);

        var before = first.Calls;
        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => CallAsync(networker)));
        Assert.Equal(10, first.Calls - before);

        // The first replica now goes down with a call in hand.
        var down = new TaskCompletionSource<Task>();
        first.OnCall = cancellation =>
        {
            down.TrySetResult(first.App.StopAsync(new CancellationToken(canceled: true)));
            return Task.Delay(Timeout.Infinite, cancellation);
        };
        await CallUntilAsync(networker, () => down.Task.IsCompleted);
        await await down.Task;
        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => CallAsync(networker)));

        await using var restarted = await ScriptedHost.StartAsync(new() { GrpcPort = new Uri(first.Addresses.Grpc).Port });
        await CallUntilAsync(networker, () => restarted.Calls > 0);
    }

    [Fact]
    public async Task A_frozen_replica_fails_no_call_and_leaves_the_rotation()
    {
        // Like a frozen process, it takes connections and says nothing.
        using var frozen = new TcpListener(IPAddress.Loopback, port: 0);
        frozen.Start();
        await using var live = await ScriptedHost.StartAsync();
        using var replicas = new ReplicaSet(new() { Networker = [$"http://{frozen.LocalEndpoint}", live.Addresses.Grpc] });
        using var networker = new RemoteNetworker(new() { Networker = [$"http://{frozen.LocalEndpoint}", live.Addresses.Grpc] });

        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => CallAsync(networker)));

        await Poll.UntilAsync(async () => (await replicas.PickAsync(tried: null, Cancellation))!.Answers);
        var next = await replicas.PickAsync(tried: null, Cancellation);
        Assert.Same(next, await replicas.PickAsync(tried: null, Cancellation));
        Assert.Same(next, await replicas.PickAsync(tried: next, Cancellation));
    }

    [Fact]
    public async Task A_fault_that_the_Networker_reports_is_kept_and_not_retried()
    {
        await using var host = await ScriptedHost.StartAsync();
        using var networker = new RemoteNetworker(new() { Networker = [host.Addresses.Grpc] });
        host.OnCall = _ => throw new LatheException(Fault.IndexDamaged, "A block is lost.");

        var error = await Assert.ThrowsAsync<LatheException>(() => CallAsync(networker));

        Assert.Equal((Fault.IndexDamaged, "A block is lost.", 1), (error.Fault, error.Message, host.Calls));
    }

    [Fact]
    public async Task With_no_replica_the_call_fails_clearly_and_so_does_readiness()
    {
        await using var host = await ScriptedHost.StartAsync();
        await host.App.StopAsync(Cancellation);
        using var networker = new RemoteNetworker(new() { Networker = [host.Addresses.Grpc] });

        Assert.Equal(Fault.NetworkerUnavailable, (await Assert.ThrowsAsync<LatheException>(() => CallAsync(networker))).Fault);
        await Assert.ThrowsAsync<LatheException>(() => networker.CheckAsync(Cancellation));
    }

    [Fact]
    public async Task A_wrong_service_key_is_not_blamed_on_the_caller()
    {
        const string Key = "the-key-of-the-matcher";
        await using var host = await ScriptedHost.StartAsync(
            new() { Auth = new() { Keys = { ["matcher"] = new() { Key = Key } } } });
        var options = new LatheOptions { Networker = [host.Addresses.Grpc] };
        using RemoteNetworker keyless = new(options), keyed = new(options with { Auth = new() { NetworkerKey = Key } });

        await CallAsync(keyed);

        Assert.Equal(Fault.InvalidConfiguration, (await Assert.ThrowsAsync<LatheException>(() => CallAsync(keyless))).Fault);
    }

    [Theory]
    [InlineData("localhost", true, true)]
    [InlineData("localhost", false, false)]
    [InlineData("another.example", true, false)]
    public async Task TLS_checks_the_authority_and_the_configured_name(string certifiedName, bool trusted, bool succeeds)
    {
        using TestCertificates certificates = new(certifiedName), others = new();
        var tls = new TlsOptions { CertificateFile = certificates.CertificateFile, KeyFile = certificates.KeyFile };
        await using var host = await ScriptedHost.StartAsync(new() { Tls = tls });
        using var networker = new RemoteNetworker(new()
        {
            Networker = [host.Addresses.Grpc.Replace("127.0.0.1", "localhost")],
            Tls = new() { CaFile = (trusted ? certificates : others).CaFile },
        });

        var error = await Record.ExceptionAsync(() => CallAsync(networker));

        Assert.Equal(succeeds ? null : Fault.NetworkerUnavailable, (error as LatheException)?.Fault);
        Assert.Equal(succeeds ? 1 : 0, host.Calls);
    }

    private static async Task CallAsync(RemoteNetworker networker) =>
        Assert.Equal("v", (await networker.GenerateNetworksAsync(new() { IndexVersion = "v" }, Cancellation)).IndexVersion);

    private static Task CallUntilAsync(RemoteNetworker networker, Func<bool> condition) => Poll.UntilAsync(async () =>
    {
        await CallAsync(networker);
        return condition();
    });
}
