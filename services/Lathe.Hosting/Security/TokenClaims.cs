using System.Text.Json;
using Lathe.Hosting.Configuration;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Lathe.Hosting.Security;

/// <summary>Reads a valid token's rights and sources.</summary>
internal static class TokenClaims
{
    private const string SourcesClaim = "lathe_sources";

    public static Caller ToCaller(JsonWebToken token)
    {
        // A principal's claims cannot tell an empty list, which grants no source, from none, which grants all.
        using var document = JsonDocument.Parse(Base64UrlEncoder.DecodeBytes(token.EncodedPayload));
        var payload = document.RootElement;
        string[] granted = [.. Words(payload, "scope") ?? Words(payload, "scp") ?? [], .. Words(payload, "roles") ?? []];
        Right[] rights = [.. Enum.GetValues<Right>().Where(right => granted.Contains($"lathe:{right}".ToLowerInvariant()))];
        return new Caller(token.Subject, rights, Words(payload, SourcesClaim))
        {
            Claims = token.Claims.ToLookup(claim => claim.Type, claim => claim.Value),
        };
    }

    // A claim of any other shape grants nothing; only one that is absent is null.
    private static string[]? Words(JsonElement payload, string claim) =>
        !payload.TryGetProperty(claim, out var value) ? null : value.ValueKind switch
        {
            JsonValueKind.String => value.GetString()!.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            JsonValueKind.Array => [.. value.EnumerateArray().Select(item => item.ToString()).Where(word => word.Length > 0)],
            _ => [],
        };
}
