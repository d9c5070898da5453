using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Lathe.Hosting.Configuration;
using Lathe.Model;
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
    [InlineData("""{"scope": null, "roles": ["lathe:search"]}""", "payroll", null)]
    [InlineData("""{"scope": "openid", "roles": ["lathe:search"]}""", "payroll", null)]
    [InlineData("""{"scope": null, "roles": ["lathe:index"]}""", "payroll", Fault.PermissionDenied)]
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
    public async Task A_service_has_the_callers_claims_at_hand()
    {
        await using var host = await ScriptedHost.StartAsync(new() { Auth = new() { Jwt = Shared } });

        await host.SearchAsync(Token(Hmac(Secret), """{"sub": "ann", "account": 5, "groups": ["a b", "c"]}"""));

        Assert.Equal("ann", host.LastCaller!.Name);
        Assert.Equal(["5"], host.LastCaller.Claims["account"]);
        Assert.Equal(["a b", "c"], host.LastCaller.Claims["groups"]);
    }

    [Fact]
    public async Task An_api_key_that_looks_like_a_token_works_beside_tokens()
    {
        const string Key = "a.key-with-two.dots";
        await using var host = await ScriptedHost.StartAsync(
            new() { Auth = new() { Jwt = Shared, Keys = { ["dotted"] = new() { Key = Key } } } });

        await host.SearchAsync(Key);

        Assert.Equal("dotted", host.LastCaller!.Name);
    }

    private static SigningCredentials Hmac(string secret) =>
        new(new SymmetricSecurityKey(Encoding.UTF8.GetBytes(secret)), SecurityAlgorithms.HmacSha256);

    internal static (SigningCredentials Signer, string PublicPem) KeyPair(string algorithm)
    {
        AsymmetricAlgorithm pair =
            algorithm == SecurityAlgorithms.RsaSha256 ? RSA.Create() : ECDsa.Create(ECCurve.NamedCurves.nistP256);
        SecurityKey key = pair is RSA rsa ? new RsaSecurityKey(rsa) : new ECDsaSecurityKey((ECDsa)pair);
        return (new SigningCredentials(key, algorithm), pair.ExportSubjectPublicKeyInfoPem());
    }

    /// <summary>A good token, with the given claims changed, or removed where they are null.</summary>
    internal static string Token(SigningCredentials? signer, string changes = "{}")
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
