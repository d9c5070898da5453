using Grpc.Core;
using Lathe.Hosting;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Lathe.Testing;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Tokens;
using static Lathe.Tests.Hosting.ScriptedHost;

namespace Lathe.Tests.Hosting;

/// <summary>Against a mock issuer on loopback, which publishes whichever keys a test gives it.</summary>
public sealed class IssuerTests : IAsyncLifetime
{
    private readonly TestCertificates _certificates = new();
    private readonly SkippingClock _clock = new();
    private readonly SigningCredentials _old = Signer("old");
    private readonly SigningCredentials _new = Signer("new");
    private volatile SigningCredentials[] _published = [];
    private WebApplication _issuer = null!;
    private ScriptedHost _host = null!;
    private string _url = "";
    private int _fetches;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        var tls = new TlsOptions { CertificateFile = _certificates.CertificateFile, KeyFile = _certificates.KeyFile };
        var quiet = new LatheOptions { Tls = tls, GrpcPort = 0, HttpPort = Ports.Next(), Log = new() { Level = LogLevel.None } };
        _published = [_old];
        _issuer = LatheHost.CreateBuilder(quiet, ServiceRole.Matcher).Build();
        _issuer.MapGet("/.well-known/openid-configuration", () => new { issuer = _url, jwks_uri = $"{_url}/keys" });
        _issuer.MapGet("/keys", () =>
        {
            Interlocked.Increment(ref _fetches);
            var keys = _published.Select(signer => JsonWebKeyConverter.ConvertFromSecurityKey(signer.Key));
            return new { keys = keys.Select(key => new { kty = key.Kty, kid = key.Kid, n = key.N, e = key.E }) };
        });
        _url = (await _issuer.StartLatheAsync(Cancellation)).Http!;
        var options = new LatheOptions
        {
            Auth = new() { Jwt = new() { Issuer = _url, Audience = "lathe" } },
            Tls = new() { CaFile = _certificates.CaFile },
        };
        _host = await StartAsync(options, time: _clock);
    }

    public async ValueTask DisposeAsync()
    {
        await _host.DisposeAsync();
        await _issuer.DisposeAsync();
        _certificates.Dispose();
    }

    [Theory]
    [InlineData("new")]
    [InlineData(null)]
    public async Task The_first_token_under_a_new_key_is_accepted_and_the_key_that_it_replaced_is_not(string? keyId)
    {
        await SearchAsync(_old);
        _published = [Signer(keyId)];

        await SearchAsync(_published[0]);

        Assert.Equal(Fault.Unauthenticated, (await FaultOfAsync(SearchAsync(_old))).Fault);
    }

    [Fact]
    public async Task A_withdrawn_key_stops_working_within_five_minutes()
    {
        _published = [_old, _new];
        await SearchAsync(_old);
        _published = [_new];

        _clock.Skip(TimeSpan.FromMinutes(5));

        Assert.Equal(Fault.Unauthenticated, (await FaultOfAsync(SearchAsync(_old))).Fault);
        await SearchAsync(_new);
    }

    [Fact]
    public async Task Tokens_under_an_unknown_key_share_their_questions_to_the_issuer()
    {
        await SearchAsync(_old);

        var refusals = await Task.WhenAll(Enumerable.Range(0, 40).Select(_ => FaultOfAsync(SearchAsync(_new))));

        Assert.All(refusals, refusal => Assert.Equal(Fault.Unauthenticated, refusal.Fault));
        Assert.InRange(_fetches, 2, 20);
    }

    [Fact]
    public async Task An_issuer_that_is_down_is_unavailable_and_the_log_says_why()
    {
        await _issuer.StopAsync(Cancellation);

        var failure = await Assert.ThrowsAsync<RpcException>(() => SearchAsync(_old));

        Assert.Equal(StatusCode.Unavailable, failure.StatusCode);
        Assert.Contains($"issuer {_url}: Connection refused", _host.Log);
    }

    [Fact]
    public async Task Known_keys_outlast_an_outage_by_an_hour()
    {
        await SearchAsync(_old);
        await _issuer.StopAsync(Cancellation);

        _clock.Skip(TimeSpan.FromMinutes(30));
        await SearchAsync(_old);
        Assert.Equal(Fault.IssuerUnavailable, (await FaultOfAsync(SearchAsync(_new))).Fault);

        _clock.Skip(TimeSpan.FromMinutes(30));
        Assert.Equal(Fault.IssuerUnavailable, (await FaultOfAsync(SearchAsync(_old))).Fault);
    }

    private static SigningCredentials Signer(string? keyId)
    {
        var signer = JwtTests.KeyPair(SecurityAlgorithms.RsaSha256).Signer;
        signer.Key.KeyId = keyId;
        return signer;
    }

    private Task<V1.SearchResponse> SearchAsync(SigningCredentials signer) =>
        _host.SearchAsync(JwtTests.Token(signer, $$"""{"iss": "{{_url}}"}"""));

    private sealed class SkippingClock : TimeProvider
    {
        private long _skipped;

        public void Skip(TimeSpan time) => Interlocked.Add(ref _skipped, (long)(time.TotalSeconds * TimestampFrequency));

        public override long GetTimestamp() => base.GetTimestamp() + Interlocked.Read(ref _skipped);
    }
}
