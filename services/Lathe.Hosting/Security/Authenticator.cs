using System.Security.Cryptography;
using System.Text;
using Lathe.Hosting.Configuration;
using Lathe.Model;

namespace Lathe.Hosting.Security;

/// <summary>Finds the caller behind a bearer credential: an API key or a JWT.</summary>
internal sealed class Authenticator(AuthOptions options, TrustedAuthorities authorities)
{
    private const string Scheme = "Bearer ";

    // Looked up by hash, so that the time a look-up takes says nothing about any key.
    private readonly Dictionary<string, Caller> _callersByKeyHash = options.Keys.ToDictionary(
        entry => Hash(entry.Value.Key), entry => new Caller(entry.Key, entry.Value.Rights, entry.Value.Sources));

    private readonly JwtValidator? _tokens = options.Jwt is { } jwt ? new JwtValidator(jwt, authorities) : null;

    public async ValueTask<Caller> AuthenticateAsync(string? authorization, CancellationToken cancellation)
    {
        if (!options.IsRequired)
        {
            return Caller.Anyone;
        }

        if (authorization is null || !authorization.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            throw new LatheException(Fault.Unauthenticated, "This server needs a credential: send Authorization: Bearer KEY.");
        }

        var credential = authorization[Scheme.Length..].Trim();
        if (_callersByKeyHash.TryGetValue(Hash(credential), out var caller))
        {
            return caller;
        }

        return _tokens is not null && credential.Count('.') == 2
            ? await _tokens.ValidateAsync(credential).WaitAsync(cancellation)
            : throw new LatheException(Fault.Unauthenticated, "The API key is not valid.");
    }

    private static string Hash(string key) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
}
