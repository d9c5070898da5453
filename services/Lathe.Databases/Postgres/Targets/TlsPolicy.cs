using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace Lathe.Databases.Postgres.Targets;

/// <summary>
/// libpq's rules for TLS. The driver is told only whether to encrypt, and the server's certificate is checked here,
/// because the driver's modes of the same names check less.
/// </summary>
internal sealed class TlsPolicy
{
    private const string SystemRoots = "system";

    private readonly HostList _hosts;
    private readonly string? _rootFile;
    private readonly bool _checksAuthority;
    private readonly bool _checksName;
    private readonly bool _sendsName;
    private readonly bool _sendsCertificate;
    private readonly bool _checksRevocation;
    private readonly SslProtocols _protocols;

    public TlsPolicy(Parameters parameters, HostList hosts, string? home, bool checksRevocation)
    {
        string? InHome(string name) =>
            home is not null && Path.Combine(home, ".postgresql", name) is var path && File.Exists(path) ? path : null;

        var root = parameters["sslrootcert"] ?? InHome("root.crt");
        var mode = parameters.OneOf("sslmode", "disable", "allow", "prefer", "require", "verify-ca", "verify-full")
            ?? (root == SystemRoots ? "verify-full" : "prefer");
        if (root == SystemRoots && mode != "verify-full")
        {
            throw Parameters.Invalid(
                $"With sslrootcert=system, the database's {parameters.Mention("sslmode")} must be verify-full.");
        }

        // A Unix socket never leaves the machine, and libpq uses no TLS on one.
        Mode = hosts.HasOnlySockets ? SslMode.Disable : Enum.TryParse<SslMode>(mode, true, out var weak) ? weak : SslMode.Require;
        (_hosts, _checksRevocation, _rootFile) = (hosts, checksRevocation, root == SystemRoots ? null : root);
        _checksAuthority = Mode == SslMode.Require && (mode != "require" || root is not null);

        // The system's authorities sign for anybody, so their signature means nothing without the name.
        _checksName = mode == "verify-full" || _rootFile is null;
        _sendsName = parameters.OneOf("sslsni", "0", "1") != "0";
        _sendsCertificate = parameters.OneOf("sslcertmode", "disable", "allow", "require") != "disable";
        _protocols = ProtocolsOf(parameters);
        IsDirect = parameters.OneOf("sslnegotiation", "postgres", "direct") == "direct" && !hosts.HasOnlySockets;
        if (IsDirect && Mode != SslMode.Require)
        {
            throw Parameters.Invalid("With sslnegotiation=direct, the database's sslmode must be require or stricter.");
        }

        if (_checksAuthority)
        {
            parameters.SetUnlessGiven("sslcrl", InHome("root.crl"), "~/.postgresql/root.crl");
            parameters.Refuse("sslcrl", "it reads no revocation lists");
            parameters.Refuse("sslcrldir", "it reads no revocation lists");
            _ = ChainPolicy();
        }
    }

    public SslMode Mode { get; }

    public bool IsDirect { get; }

    /// <summary>Runs before each handshake, so a renewed file of authorities is used without a restart.</summary>
    public void Apply(SslClientAuthenticationOptions options)
    {
        var name = _hosts.NameAt(options.TargetHost ?? "");
        options.TargetHost = _sendsName ? name : "";
        options.EnabledSslProtocols = _protocols;
        if (!_sendsCertificate)
        {
            (options.ClientCertificates, options.ClientCertificateContext) = (null, null);
        }

        if (_checksAuthority)
        {
            options.CertificateChainPolicy = ChainPolicy();
            options.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
                Objection(name, certificate as X509Certificate2, chain, errors) is { } objection
                    ? throw new AuthenticationException(objection)
                    : true;
        }
    }

    private static SslProtocols ProtocolsOf(Parameters parameters)
    {
        string[] versions = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];
        var least = parameters.OneOf("ssl_min_protocol_version", versions);
        return (least, parameters.OneOf("ssl_max_protocol_version", versions)) switch
        {
            ("TLSv1.3", null or "TLSv1.3") => SslProtocols.Tls13,
            (_, null or "TLSv1.3") => SslProtocols.Tls12 | SslProtocols.Tls13,
            (not "TLSv1.3", "TLSv1.2") => SslProtocols.Tls12,
            _ => throw Parameters.Invalid(
                $"The database's {parameters.Mention("ssl_max_protocol_version")} is below the minimum, or below TLSv1.2."),
        };
    }

    private string? Objection(string name, X509Certificate2? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (certificate is null || (errors & ~SslPolicyErrors.RemoteCertificateNameMismatch) != SslPolicyErrors.None)
        {
            var causes = string.Join(", ", chain?.ChainStatus.Select(status => status.StatusInformation.Trim()) ?? []);
            return $"The server's certificate is not trusted by {_rootFile ?? "the system's authorities"}: {causes}.";
        }

        return _checksName && !certificate.MatchesHostname(name) ? $"The server's certificate is not for \"{name}\"." : null;
    }

    private X509ChainPolicy ChainPolicy()
    {
        var policy = new X509ChainPolicy
        {
            RevocationMode = _checksRevocation ? X509RevocationMode.Online : X509RevocationMode.NoCheck,
            TrustMode = _rootFile is null ? X509ChainTrustMode.System : X509ChainTrustMode.CustomRootTrust,
        };
        if (_rootFile is null)
        {
            return policy;
        }

        try
        {
            policy.CustomTrustStore.ImportFromPemFile(_rootFile);
            if (policy.CustomTrustStore.Count == 0)
            {
                policy.CustomTrustStore.Add(X509CertificateLoader.LoadCertificateFromFile(_rootFile));
            }

            policy.ExtraStore.AddRange(policy.CustomTrustStore);
            return policy;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw Parameters.Invalid($"The database's sslrootcert, {_rootFile}, is not a readable file of certificates.");
        }
    }
}
