using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Lathe.Hosting;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Lathe.Testing;
using Lathe.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Lathe.Tests.Hosting;

public sealed class JwtTests : IDisposable
{
    private const string Secret = "a shared secret of thirty-two characters or more";

    private static readonly JwtOptions Shared = new() { Issuer = "issuer", Audience = "lathe", Secret = Secret };

    private readonly string _keyFile = Path.GetTempFileName();

    public void Dispose() => File.Delete(_keyFile);

    [Theory]
    [InlineData("{}", "payroll", null)]
    [InlineData("""{"scope": null, "scp": ["lathe:search"]}""", "payroll", null)]
    [InlineData("""{"lathe_sources": ["films", "books"]}""", "books", null)]
    [InlineData("""{"lathe_sources": "films"}""", "", null)]
    [InlineData("""{"lathe_sources": ["films"]}""", "payroll", Fault.PermissionDenied)]
    [InlineData("""{"lathe_sources": []}""", "", Fault.PermissionDenied)]
    [InlineData("""{"lathe_sources": [""]}""", "", Fault.PermissionDenied)]
    [InlineData("""{"lathe_sources": true}""", "films", Fault.PermissionDenied)]
    [InlineData("""{"scope": "lathe:index search"}""", "films", Fault.PermissionDenied)]
    [InlineData("""{"scope": null}""", "films", Fault.PermissionDenied)]
    [InlineData("""{"exp": 1000000000}""", "films", Fault.Unauthenticated)]
    [InlineData("""{"exp": null}""", "films", Fault.Unauthenticated)]
    [InlineData("""{"aud": "another"}""", "films", Fault.Unauthenticated)]
    [InlineData("""{"iss": "another"}""", "films", Fault.Unauthenticated)]
    public async Task A_tokens_claims_decide_what_it_may_do(string claims, string source, Fault? expected)
    {
        await using var host = await ScriptedHost.StartAsync(new() { Auth = new() { Jwt = Shared } });

        var search = host.SearchAsync(Token(Hmac(Secret), claims), source);

        if (expected is null)
        {
            Assert.NotEmpty((await search).Source);
        }
        else
        {
            Assert.Equal(expected, (await ScriptedHost.FaultOfAsync(search)).Fault);
        }
    }

    [Theory]
    [InlineData(SecurityAlgorithms.RsaSha256)]
    [InlineData(SecurityAlgorithms.EcdsaSha256)]
    public async Task Only_the_holder_of_the_private_key_can_sign(string algorithm)
    {
        var (signer, pem) = KeyPair(algorithm);
        await File.WriteAllTextAsync(_keyFile, pem, TestContext.Current.CancellationToken);
        await using var host = await ScriptedHost.StartAsync(
            new() { Auth = new() { Jwt = Shared with { Secret = null, PublicKeyFile = _keyFile } } });

        await host.SearchAsync(Token(signer));

        string[] forgeries = [Token(KeyPair(algorithm).Signer), Token(Hmac(pem)), Token(signer: null), "not.a.token"];
        foreach (var forgery in forgeries)
        {
            Assert.Equal(Fault.Unauthenticated, (await ScriptedHost.FaultOfAsync(host.SearchAsync(forgery))).Fault);
        }
    }

    [Fact]
    public async Task An_issuers_keys_are_found_by_discovery()
    {
        using var certificates = new TestCertificates();
        var tls = new TlsOptions { CertificateFile = certificates.CertificateFile, KeyFile = certificates.KeyFile };
        var (signer, _) = KeyPair(SecurityAlgorithms.RsaSha256);
        var key = JsonWebKeyConverter.ConvertFromSecurityKey(signer.Key);
        var url = "";
        var quiet = new LatheOptions { Tls = tls, GrpcPort = 0, HttpPort = 0, Log = new() { Level = LogLevel.None } };
        await using var issuer = LatheHost.CreateBuilder(quiet, ServiceRole.Matcher).Build();
        issuer.MapGet("/.well-known/openid-configuration", () => new { issuer = url, jwks_uri = $"{url}/keys" });
        issuer.MapGet("/keys", () => new { keys = new[] { new { kty = key.Kty, n = key.N, e = key.E } } });
        url = (await issuer.StartLatheAsync(TestContext.Current.CancellationToken)).Http!;
        await using var host = await ScriptedHost.StartAsync(new()
        {
            Auth = new() { Jwt = new() { Issuer = url, Audience = "lathe" } },
            Tls = new() { CaFile = certificates.CaFile },
        });
        var claims = $$"""{"iss": "{{url}}"}""";

        await host.SearchAsync(Token(signer, claims));

        var stranger = Token(KeyPair(SecurityAlgorithms.RsaSha256).Signer, claims);
        Assert.Equal(Fault.Unauthenticated, (await ScriptedHost.FaultOfAsync(host.SearchAsync(stranger))).Fault);
    }

    private static SigningCredentials Hmac(string secret) =>
        new(new SymmetricSecurityKey(Encoding.UTF8.GetBytes(secret)), SecurityAlgorithms.HmacSha256);

    private static (SigningCredentials Signer, string PublicPem) KeyPair(string algorithm)
    {
        AsymmetricAlgorithm pair =
            algorithm == SecurityAlgorithms.RsaSha256 ? RSA.Create() : ECDsa.Create(ECCurve.NamedCurves.nistP256);
        SecurityKey key = pair is RSA rsa ? new RsaSecurityKey(rsa) : new ECDsaSecurityKey((ECDsa)pair);
        return (new SigningCredentials(key, algorithm), pair.ExportSubjectPublicKeyInfoPem());
    }

    /// <summary>A good token, with the given claims changed, or removed where they are null.</summary>
    private static string Token(SigningCredentials? signer, string changes = "{}")
    {
        var claims = new JsonObject
        {
            ["iss"] = "issuer",
            ["aud"] = "lathe",
            ["exp"] = DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeSeconds(),
            ["scope"] = "openid lathe:search",
        };
        foreach (var (name, value) in JsonNode.Parse(changes)!.AsObject())
        {
            claims.Remove(name);
            if (value is not null)
            {
                claims[name] = value.DeepClone();
            }
        }

        var handler = new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false };
        return signer is null ? handler.CreateToken(claims.ToJsonString()) : handler.CreateToken(claims.ToJsonString(), signer);
    }
}
