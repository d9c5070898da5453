namespace Lathe.Hosting.Configuration;

/// <summary>Who may call. With any key or a JWT issuer, every call but a health check needs a bearer credential.</summary>
public sealed record AuthOptions
{
    /// <summary>API keys, each under the name that logs give its holder.</summary>
    public Dictionary<string, ApiKeyOptions> Keys { get; init; } = [];

    public JwtOptions? Jwt { get; init; }

    /// <summary>
    /// The API key that the Matcher presents to the Networker, which must have it among its <see cref="Keys"/>. Given
    /// to the Networker too, it marks the one caller that may pass on another's claims.
    /// </summary>
    public string? NetworkerKey { get; init; }

    /// <summary>Listen beyond loopback although nobody is authenticated.</summary>
    public bool AllowUnauthenticated { get; init; }

    public bool IsRequired => Keys.Count > 0 || Jwt is not null;
}

public sealed record ApiKeyOptions
{
    public string Key { get; init; } = "";

    public Right[] Rights { get; init; } = [Right.Search];

    /// <summary>The sources that the key may use; null for all.</summary>
    public string[]? Sources { get; init; }

    /// <summary>What a JWT would claim, for a row policy.</summary>
    public Dictionary<string, string> Claims { get; init; } = [];
}

/// <summary>
/// Tokens are checked with <see cref="PublicKeyFile"/>, <see cref="Secret"/>, or else the issuer's published keys.
/// </summary>
public sealed record JwtOptions
{
    public string Issuer { get; init; } = "";

    public string Audience { get; init; } = "";

    /// <summary>A PEM file with an RSA or EC public key.</summary>
    public string? PublicKeyFile { get; init; }

    /// <summary>A shared HMAC secret.</summary>
    public string? Secret { get; init; }
}

public enum Right
{
    Search,
    Index,
}
