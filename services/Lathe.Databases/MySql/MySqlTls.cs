using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MySqlConnector;

namespace Lathe.Databases.MySql;

/// <summary>
/// A URL's TLS options. The certificate is checked here, since the driver would trust the system's authorities beside the
/// one that is named.
/// </summary>
internal sealed class MySqlTls
{
    private readonly X509Certificate2Collection _authorities = [];
    private readonly Mode _mode;

    public MySqlTls(UrlOptions options, MySqlConnectionStringBuilder settings)
    {
        if (options.TakeFile("ssl-ca") is { } file)
        {
            ReadAuthorities(file);
        }

        (settings.SslCert, settings.SslKey) = (options.TakeFile("ssl-cert") ?? "", options.TakeFile("ssl-key") ?? "");
        if ((settings.SslCert == "") != (settings.SslKey == ""))
        {
            throw UrlOptions.Mistake("needs both ssl-cert and ssl-key, or neither");
        }

        var versions = options.Take("tls-version");
        if (versions?.Split(',').All(version => version is "TLSv1.2" or "TLSv1.3") == false)
        {
            throw UrlOptions.Mistake("needs TLSv1.2, TLSv1.3 or both for tls-version");
        }

        var isOn = options.TakeFlag("ssl", "useSSL");
        var implied = options.TakeFlag("ssl-verify-server-cert") == true ? Mode.VerifyIdentity
            : _authorities.Count > 0 ? Mode.VerifyCa
            : isOn == true || settings.SslCert != "" || versions is not null ? Mode.Required
            : Mode.Disabled;
        var stated = ModeOf(options.Take("ssl-mode"));
        var isOff = isOn == false || stated == Mode.Disabled;
        _mode = (Mode)Math.Max((int)implied, (int)(stated ?? (isOff ? Mode.Disabled : Mode.Preferred)));
        if (isOff && _mode != Mode.Disabled)
        {
            throw UrlOptions.Mistake("turns TLS off, and has another option that needs it");
        }

        settings.TlsVersion = versions ?? "TLSv1.2,TLSv1.3";
        settings.SslMode = _mode switch
        {
            Mode.Disabled => MySqlSslMode.None,
            Mode.Preferred => MySqlSslMode.Preferred,
            _ => MySqlSslMode.Required,
        };
    }

    /// <summary>From the least strict to the most.</summary>
    private enum Mode
    {
        Disabled,
        Preferred,
        Required,
        VerifyCa,
        VerifyIdentity,
    }

    public bool Accepts(object sender, X509Certificate? certificate, X509Chain? sent, SslPolicyErrors errors)
    {
        if (_mode < Mode.VerifyCa)
        {
            return true;
        }

        // Anyone can get a certificate from a public authority, so the name must then match too.
        if (_authorities.Count == 0 || certificate is not X509Certificate2 server)
        {
            return errors == SslPolicyErrors.None;
        }

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.CustomTrustStore.AddRange(_authorities);
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        return chain.Build(server) && (_mode == Mode.VerifyCa || !errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch));
    }

    private static Mode? ModeOf(string? text) => (text is null ? null : UrlOptions.Plain(text)) switch
    {
        null => null,
        "disabled" or "disable" or "none" => Mode.Disabled,
        "preferred" or "prefer" => Mode.Preferred,
        "required" or "require" or "trust" => Mode.Required,
        "verifyca" => Mode.VerifyCa,
        "verifyidentity" or "verifyfull" => Mode.VerifyIdentity,
        _ => throw UrlOptions.Mistake("needs disabled, preferred, required, verify_ca or verify_identity for ssl-mode"),
    };

    private void ReadAuthorities(string file)
    {
        try
        {
            _authorities.ImportFromPemFile(file);
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw UrlOptions.Mistake($"has ssl-ca={file}, which cannot be read: {error.Message.TrimEnd('.')}");
        }

        if (_authorities.Count == 0)
        {
            throw UrlOptions.Mistake($"has ssl-ca={file}, which holds no PEM certificate");
        }
    }
}
