using System.Security.Cryptography;
using System.Text;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.Tokens;

namespace Lathe.Hosting.Security;

/// <summary>Finds the caller behind a bearer credential: an API key, or a JWT that <see cref="JwtScheme"/> has checked.</summary>
internal sealed class Authenticator(LatheOptions options)
{
    private const string Scheme = "Bearer ";

    // Looked up by hash, so that the time a look-up takes says nothing about any key.
    private readonly Dictionary<string, Caller> _callersByKeyHash = options.Auth.Keys.ToDictionary(
        entry => Hash(entry.Value.Key),
        entry => new Caller(entry.Key, entry.Value.Rights, entry.Value.Sources)
        {
            Claims = entry.Value.Claims.ToLookup(claim => claim.Key, claim => claim.Value),
            IsMatcher = entry.Value.Key == options.Auth.NetworkerKey,
        });

    /// <summary>The request's credential, if it has the form of a JWT and is no API key.</summary>
    public string? TokenOf(HttpRequest request) =>
        CredentialOf(request) is { } credential && credential.Count('.') == 2 && !_callersByKeyHash.ContainsKey(Hash(credential))
            ? credential
            : null;

    /// <summary>Also leaves the caller among the request's features, for whatever serves it.</summary>
    public async ValueTask<Caller> AuthenticateAsync(HttpContext context)
    {
        var caller = options.Auth.IsRequired ? await FindAsync(context) : Caller.Anyone;
        context.Features.Set(caller);
        return caller;
    }

    private async ValueTask<Caller> FindAsync(HttpContext context)
    {
        var credential = CredentialOf(context.Request)
            ?? throw Refused("This server needs a credential: send Authorization: Bearer KEY.");
        if (_callersByKeyHash.TryGetValue(Hash(credential), out var caller))
        {
            return caller;
        }

        if (options.Auth.Jwt is null || TokenOf(context.Request) is null)
        {
            throw Refused("The API key is not valid.");
        }

        var result = await context.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme);
        return result.Properties?.GetParameter<Caller>(nameof(Caller)) is { } holder && result.Succeeded
            ? holder
            : throw result.Failure as LatheException ?? Refused($"The token {Flaw(result.Failure)}.");
    }

    private static string? CredentialOf(HttpRequest request) =>
        request.Headers.Authorization.ToString() is var header && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            ? header[Scheme.Length..].Trim()
            : null;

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

    private static LatheException Refused(string message) => new(Fault.Unauthenticated, message);

    private static string Hash(string key) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
}
