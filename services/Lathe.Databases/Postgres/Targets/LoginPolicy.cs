using Npgsql;

namespace Lathe.Databases.Postgres.Targets;

/// <summary>libpq's rules for what a server must prove, and which ways to log in it may ask for.</summary>
internal static class LoginPolicy
{
    private const string Scram = "ScramSHA256";

    private static readonly string[] DriverMethods = ["Password", "MD5", "GSS", "SSPI", Scram, "None"];

    private static readonly string[] OtherCredentials =
        ["scram_client_key", "scram_server_key", "oauth_issuer", "oauth_client_id", "oauth_client_secret", "oauth_scope"];

    public static void Write(Parameters parameters, HostList hosts, NpgsqlConnectionStringBuilder settings)
    {
        RefuseWhatCannotBeDone(parameters, hosts);

        // Unless it is told not to, the driver tries GSS first and prints an error where Kerberos is not installed.
        settings.GssEncryptionMode =
            Enum.Parse<GssEncryptionMode>(parameters.OneOf("gssencmode", "disable", "prefer", "require") ?? "disable", true);
        settings.ChannelBinding =
            Enum.Parse<ChannelBinding>(parameters.OneOf("channel_binding", "disable", "prefer", "require") ?? "prefer", true);

        // The driver checks the binding only within SCRAM, so a server could escape it by asking for something else.
        var methods = AllowedMethods(parameters);
        methods = settings.ChannelBinding == ChannelBinding.Require ? [.. methods.Intersect([Scram])] : methods;
        settings.RequireAuth = methods.Length > 0
            ? string.Join(',', methods)
            : throw Parameters.Invalid($"The database's {parameters.Mention("require_auth")} leaves Lathe no way to log in.");
    }

    private static string[] AllowedMethods(Parameters parameters)
    {
        var listed = parameters["require_auth"]?.Replace("-", "").Split(',', StringSplitOptions.TrimEntries) ?? [];
        var names = listed.Select(method => method.TrimStart('!')).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var negated = listed.Count(method => method.StartsWith('!'));
        if (!names.IsSubsetOf([.. DriverMethods, "oauth"]) || (negated > 0 && negated < listed.Length))
        {
            throw parameters.NotValid("require_auth");
        }

        return [.. DriverMethods.Where(method => names.Contains(method) != (negated == listed.Length))];
    }

    private static void RefuseWhatCannotBeDone(Parameters parameters, HostList hosts)
    {
        foreach (var name in OtherCredentials)
        {
            parameters.Refuse(name, "it logs in only by password, certificate or Kerberos");
        }

        if (hosts.HasSocket)
        {
            parameters.Refuse("requirepeer", "it cannot tell who listens on a socket");
        }

        if (parameters.OneOf("sslcertmode", "disable", "allow", "require") == "require")
        {
            parameters.Refuse("sslcertmode", "it cannot tell whether the server asked for a certificate");
        }

        if (parameters["min_protocol_version"] != "3.0")
        {
            parameters.Refuse("min_protocol_version", "it speaks version 3.0");
        }

        if (parameters["replication"] is not ("false" or "off" or "no" or "0"))
        {
            parameters.Refuse("replication", "it needs an ordinary connection");
        }
    }
}
