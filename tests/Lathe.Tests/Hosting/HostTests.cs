using System.Net;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1Alpha;
using Lathe.Hosting;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Lathe.Testing;
using static Grpc.Health.V1.HealthCheckResponse.Types;

namespace Lathe.Tests.Hosting;

public sealed class HostTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("*")]
    [InlineData("0.0.0.0")]
    [InlineData("::")]
    public void Listening_beyond_loopback_needs_authentication_or_a_plain_word(string address)
    {
        var error = Assert.Throws<LatheException>(() => new Listeners(new() { Listen = address }, ServiceRole.Networker));

        Assert.Contains("auth.allowUnauthenticated", error.Message);
        _ = new Listeners(new() { Listen = address, Auth = new() { AllowUnauthenticated = true } }, ServiceRole.Networker);
        _ = new Listeners(new() { Listen = address, Auth = new() { Jwt = new() } }, ServiceRole.Networker);
    }

    [Theory]
    [InlineData("localhost:8080", HttpStatusCode.OK)]
    [InlineData("[::1]:8080", HttpStatusCode.OK)]
    [InlineData("rebound.example", HttpStatusCode.Forbidden)]
    [InlineData("localhost.example", HttpStatusCode.Forbidden)]
    [InlineData("127.0.0.1.example", HttpStatusCode.Forbidden)]
    public async Task Without_authentication_only_loopbacks_own_names_are_answered(string hostHeader, HttpStatusCode expected)
    {
        await using var host = await ScriptedHost.StartAsync();
        host.Http.DefaultRequestHeaders.Host = hostHeader;

        Assert.Equal(expected, (await host.Http.GetAsync("/v1/search", Cancellation)).StatusCode);
    }

    [Fact]
    public async Task A_port_in_use_is_one_line()
    {
        await using var first = await ScriptedHost.StartAsync();
        var port = new Uri(first.Addresses.Grpc).Port;

        var error = await Assert.ThrowsAsync<LatheException>(() => ScriptedHost.StartAsync(new() { GrpcPort = port }));

        Assert.StartsWith($"Cannot listen on 127.0.0.1, ports {port} and 0: Address already in use", error.Message);
    }

    [Fact]
    public async Task A_service_that_is_not_ready_is_still_alive()
    {
        await using var host = await ScriptedHost.StartAsync();
        var health = new Health.HealthClient(host.Channel);
        using var watch = health.Watch(new(), cancellationToken: Cancellation);
        Assert.Equal(ServingStatus.Serving, await NextAsync(watch));

        host.Obstacle = new LatheException(Fault.StoreUnavailable, "Redis at a private address cannot be reached.");

        Assert.Equal(ServingStatus.NotServing, await NextAsync(watch));
        Assert.Equal(
            ServingStatus.NotServing, (await health.CheckAsync(new() { Service = "readiness" }, new CallOptions())).Status);
        Assert.Equal(ServingStatus.Serving, (await health.CheckAsync(new() { Service = "liveness" }, new CallOptions())).Status);
        using var ready = await host.Http.GetAsync("/readyz", Cancellation);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, ready.StatusCode);
        Assert.Equal("STORE_UNAVAILABLE\n", await ready.Content.ReadAsStringAsync(Cancellation));
        Assert.Equal("OK\n", await host.Http.GetStringAsync("/livez", Cancellation));
    }

    [Fact]
    public async Task Stopping_ends_watches_and_finishes_the_calls_in_hand()
    {
        await using var host = await ScriptedHost.StartAsync();
        var (begun, release) = (new TaskCompletionSource(), new TaskCompletionSource());
        host.OnCall = _ =>
        {
            begun.SetResult();
            return release.Task;
        };
        using var watch = new Health.HealthClient(host.Channel).Watch(new(), cancellationToken: Cancellation);
        await NextAsync(watch);
        var search = host.SearchAsync(source: "films");
        await begun.Task;

        var stopping = host.App.StopAsync(Cancellation);

        Assert.Equal(ServingStatus.NotServing, await NextAsync(watch));
        Assert.False(stopping.IsCompleted);
        release.SetResult();
        Assert.Equal("films", (await search).Source);
        await stopping;
    }

    [Fact]
    public async Task Reflection_lists_the_services()
    {
        await using var host = await ScriptedHost.StartAsync();
        using var call = new ServerReflection.ServerReflectionClient(host.Channel).ServerReflectionInfo(
            cancellationToken: Cancellation);

        await call.RequestStream.WriteAsync(new() { ListServices = "" }, Cancellation);

        Assert.Contains(
            (await NextMessageAsync(call.ResponseStream)).ListServicesResponse.Service, s => s.Name == "lathe.v1.MatcherService");
    }

    [Fact]
    public async Task Both_ports_speak_TLS_and_take_up_a_renewed_certificate()
    {
        using TestCertificates first = new(), renewed = new();
        var tls = new TlsOptions { CertificateFile = first.CertificateFile, KeyFile = first.KeyFile };
        await using var host = await ScriptedHost.StartAsync(new() { Tls = tls }, trusted: first);
        using var later = new HttpClient(renewed.TrustingHandler()) { BaseAddress = host.Http.BaseAddress };

        Assert.StartsWith("https://", host.Addresses.Grpc);
        Assert.Equal("films", (await host.SearchAsync(source: "films")).Source);
        await Assert.ThrowsAsync<HttpRequestException>(() => later.GetAsync("/livez", Cancellation));

        File.Copy(renewed.CertificateFile, first.CertificateFile, overwrite: true);
        Assert.Equal("OK\n", await host.Http.GetStringAsync("/livez", Cancellation));
        File.Copy(renewed.KeyFile, first.KeyFile, overwrite: true);
        Assert.Equal("OK\n", await later.GetStringAsync("/livez", Cancellation));
    }

    [Fact]
    public void A_key_that_is_not_the_certificates_is_one_line()
    {
        using TestCertificates one = new(), other = new();
        var options = new LatheOptions { Tls = new() { CertificateFile = one.CertificateFile, KeyFile = other.KeyFile } };

        Assert.Contains(other.KeyFile, Assert.Throws<LatheException>(() => new Listeners(options, ServiceRole.Matcher)).Message);
    }

    private static async Task<ServingStatus> NextAsync(AsyncServerStreamingCall<HealthCheckResponse> watch) =>
        (await NextMessageAsync(watch.ResponseStream)).Status;

    private static async Task<T> NextMessageAsync<T>(IAsyncStreamReader<T> stream)
    {
        Assert.True(await stream.MoveNext(Cancellation).WaitAsync(TimeSpan.FromMinutes(1), Cancellation));
        return stream.Current;
    }
}
