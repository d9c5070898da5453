using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Lathe.Hosting.Security;

/// <summary>Checks a JWT's signature, issuer, audience and lifetime, and reads its rights and sources.</summary>
internal sealed class JwtValidator
{
    private const string SourcesClaim = "lathe_sources";

    private readonly JsonWebTokenHandler _handler = new();
    private readonly TokenValidationParameters _rules;

    public JwtValidator(JwtOptions options, TrustedAuthorities authorities)
    {
        _rules = new TokenValidationParameters
        {
            ValidIssuer = options.Issuer,
            ValidAudience = options.Audience,
            ClockSkew = TimeSpan.FromMinutes(1),
        };
        if (options.PublicKeyFile is { } file)
        {
            _rules.IssuerSigningKey = ReadPublicKey(file);
        }
        else if (options.Secret is { } secret)
        {
            _rules.IssuerSigningKey = new SymmetricSecurityKey(Encoding.UTF8.GetBytes(secret));
        }
        else
        {
            var http = new SocketsHttpHandler { SslOptions = { RemoteCertificateValidationCallback = authorities.Accepts } };
            _rules.ConfigurationManager = new ConfigurationManager<OpenIdConnectConfiguration>(
                options.Issuer.TrimEnd('/') + "/.well-known/openid-configuration",
                new OpenIdConnectConfigurationRetriever(),
                new HttpClient(http) { Timeout = TimeSpan.FromSeconds(5) });
        }
    }

    public async Task<Caller> ValidateAsync(string text)
    {
        var result = await _handler.ValidateTokenAsync(text, _rules);
        if (!result.IsValid || result.SecurityToken is not JsonWebToken token)
        {
            throw new LatheException(Fault.Unauthenticated, $"The token {Flaw(result.Exception)}.");
        }

        using var payload = JsonDocument.Parse(Base64UrlEncoder.DecodeBytes(token.EncodedPayload));
        var scopes = Words(payload.RootElement, "scope") ?? Words(payload.RootElement, "scp") ?? [];
        Right[] rights = [.. Enum.GetValues<Right>().Where(right => scopes.Contains($"lathe:{right}".ToLowerInvariant()))];
        return new Caller(token.Subject, rights, Words(payload.RootElement, SourcesClaim));
    }

    // A claim of any other shape grants nothing; only one that is absent is null.
    private static string[]? Words(JsonElement payload, string claim) =>
        !payload.TryGetProperty(claim, out var value) ? null : value.ValueKind switch
        {
            JsonValueKind.String => value.GetString()!.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            JsonValueKind.Array => [.. value.EnumerateArray().Select(item => item.ToString()).Where(word => word.Length > 0)],
            _ => [],
        };

    private static string Flaw(Exception? error) => error switch
    {
        SecurityTokenExpiredException => "has expired",
        SecurityTokenNoExpirationException => "has no expiry",
        SecurityTokenNotYetValidException => "is not valid yet",
        SecurityTokenInvalidAudienceException => "is for another audience",
        SecurityTokenInvalidIssuerException => "is from another issuer",
        SecurityTokenInvalidSignatureException => "is not signed with a key that this server has",
        _ => "is not valid",
    };

    private static SecurityKey ReadPublicKey(string file)
    {
        var pem = UserFile.ReadText(file);
        return Import(RSA.Create(), pem) is { } rsa ? new RsaSecurityKey(rsa)
            : Import(ECDsa.Create(), pem) is { } curve ? new ECDsaSecurityKey(curve)
            : throw new LatheException(Fault.InvalidConfiguration, $"{file} holds no RSA or EC public key in PEM form.");
    }

    private static TKey? Import<TKey>(TKey key, string pem)
        where TKey : AsymmetricAlgorithm
    {
        try
        {
            key.ImportFromPem(pem);
            return key;
        }
        catch (Exception error) when (error is ArgumentException or CryptographicException)
        {
            key.Dispose();
            return null;
        }
    }
}
