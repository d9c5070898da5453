using Lathe.Hosting.Configuration;
using Lathe.Index.Tenants;
using Lathe.Index.Versions;
using Lathe.Model;

namespace Lathe.Hosting.Security;

/// <summary>What one caller may see of an index. Every version that serves a request passes through here.</summary>
/// <param name="Claims">The caller's claims that have exactly one value.</param>
/// <param name="Sources">The sources as this program's configuration has them, if it does.</param>
public sealed record Access(IReadOnlyDictionary<string, string> Claims, IReadOnlyDictionary<string, SourceOptions> Sources)
{
    private const string Refusal = "This source has a row policy, so the credential needs one value for the claim";

    public static Access WithoutClaims { get; } = new(new Dictionary<string, string>(), new Dictionary<string, SourceOptions>());

    public static Access Operator { get; } = WithoutClaims with { IsOperator = true };

    /// <summary>It may see the schema and size of a whole index, though no row.</summary>
    public bool IsOperator { get; init; }

    /// <summary>Claims were forwarded by a caller that is not known to be the Matcher.</summary>
    public bool IsUnvouched { get; init; }

    public static bool IsRefusal(LatheException error) =>
        error.Fault == Fault.PermissionDenied && error.Message.StartsWith(Refusal, StringComparison.Ordinal);

    /// <summary>The version itself if it has no row policy, and otherwise the caller's tenant's view of it.</summary>
    public IndexVersion ViewOf(string source, IndexVersion version)
    {
        // An index or a page token from before the policy would show everyone's rows.
        var policy = version.Schema.RowPolicy;
        if (Sources.GetValueOrDefault(source)?.RowPolicy is { } configured && configured.Describe() != policy?.Setting)
        {
            throw new LatheException(
                Fault.IndexNotReady, "That index was built before the present rowPolicy. Search again once it is rebuilt.");
        }

        return policy switch
        {
            null => version,
            _ when IsUnvouched => throw new LatheException(
                Fault.InvalidConfiguration,
                "Under a row policy, the Networker needs the Matcher's key both among its auth.keys and as auth.networkerKey."),
            _ when Claims.GetValueOrDefault(policy.Claim) is { Length: > 0 } claim => TenantViews.Of(version, claim),
            _ => throw new LatheException(Fault.PermissionDenied, $"{Refusal} '{policy.Claim}'."),
        };
    }

    /// <summary>The version whose tables and row counts the caller may be told.</summary>
    public IndexVersion Described(string source, IndexVersion version) =>
        IsOperator && (version.Schema.RowPolicy is not { } policy || !Claims.ContainsKey(policy.Claim))
            ? version
            : ViewOf(source, version);
}
