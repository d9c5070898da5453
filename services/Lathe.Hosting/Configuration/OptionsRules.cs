using System.Net;
using Lathe.Hosting.Security;
using Lathe.Model;

namespace Lathe.Hosting.Configuration;

/// <summary>What a configuration must satisfy beyond the types of its values.</summary>
internal static class OptionsRules
{
    private const int ShortestKey = 16;
    private const int ShortestSecret = 32;

    public static void Check(LatheOptions options)
    {
        foreach (var (name, source) in options.Sources)
        {
            Require(
                name.Length is > 0 and <= 64 && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_'),
                $"sources.{name} needs a name of 1 to 64 ASCII letters, digits, - or _");
            Require(
                source.RowPolicy is not ({ Table: "" } or { Column: "" } or { Claim: "" }),
                $"sources.{name}.rowPolicy needs a table, a column and a claim");
            if (source.Definitions.Count > 0)
            {
                DefinitionRules.Check(name, source.Definitions);
            }
        }

        Require(options.Listen == "*" || IsAddress(options.Listen), "listen must be an IP address, or * for all");
        Require(options.Redis.Length > 0, "redis is empty");
        Require(options.Networker.Length > 0 && options.Networker.All(IsServiceUrl), "networker must be like http://host:8082");
        Require(
            options.Networker.DistinctBy(url => new Uri(url).Scheme).Count() == 1, "networker mixes http:// and https://");
        Require(options.Tls is not { KeyFile: not null, CertificateFile: null }, "tls.keyFile needs tls.certificateFile");
        Require(
            options.AllowedOrigins.All(BrowserOrigins.IsOrigin),
            "allowedOrigins must each be like https://app.example.com: in lower case, with no path and no wildcard");
        Check(options.Auth);
    }

    /// <summary>
    /// The Matcher skips this check: it may share the list of sources, but is not given their databases.
    /// </summary>
    public static void CheckDatabases(LatheOptions options)
    {
        foreach (var (name, source) in options.Sources)
        {
            Require(source.Database.Length > 0, $"sources.{name}.database is missing");
        }
    }

    private static void Check(AuthOptions auth)
    {
        foreach (var (name, key) in auth.Keys)
        {
            RequireKey(key.Key, $"auth.keys.{name}.key");
            Require(auth.Keys.Values.Count(other => other.Key == key.Key) == 1, $"auth.keys.{name}.key is also another's key");
            Require(key.Rights.Length > 0, $"auth.keys.{name}.rights is empty");
            Require(key.Sources is not [], $"auth.keys.{name}.sources is empty. Leave it out to allow every source");
        }

        if (auth.NetworkerKey is not null)
        {
            RequireKey(auth.NetworkerKey, "auth.networkerKey");
        }

        if (auth.Jwt is { } jwt)
        {
            Require(jwt.Issuer.Length > 0, "auth.jwt.issuer is missing");
            Require(jwt.Audience.Length > 0, "auth.jwt.audience is missing");
            Require(jwt.Secret is not { Length: < ShortestSecret }, $"auth.jwt.secret needs {ShortestSecret} characters or more");
            Require(
                (jwt.Secret ?? jwt.PublicKeyFile) is not null || (IsUrl(jwt.Issuer, out var issuer) && issuer.Scheme == "https"),
                "auth.jwt needs publicKeyFile, secret, or an https:// issuer that publishes its keys");
        }
    }

    // IPAddress would take "8080" for 0.0.31.144.
    private static bool IsAddress(string text) => IPAddress.TryParse(text, out _) && (text.Contains(':') || text.Count('.') == 3);

    private static bool IsServiceUrl(string text) =>
        IsUrl(text, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" };

    private static bool IsUrl(string text, out Uri url) => Uri.TryCreate(text, UriKind.Absolute, out url!);

    private static void RequireKey(string key, string path) => Require(
        key.Length >= ShortestKey && key.All(c => c is > ' ' and <= '~'),
        $"{path} needs {ShortestKey} or more ASCII characters, and no spaces. `openssl rand -hex 24` makes a good one");

    private static void Require(bool holds, string mistake)
    {
        if (!holds)
        {
            throw new LatheException(Fault.InvalidConfiguration, $"In the configuration, {mistake}.");
        }
    }
}
