using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Lathe.Hosting.Configuration;
using Lathe.Model;

namespace Lathe.Hosting.Security;

/// <summary>The certificate authorities that Lathe trusts as a client: the system's, and those of <c>tls.caFile</c>.</summary>
public sealed class TrustedAuthorities
{
    private static readonly Oid ServerAuthentication = new("1.3.6.1.5.5.7.3.1");

    private readonly X509Certificate2Collection _configured = [];

    public static TrustedAuthorities Load(TlsOptions options)
    {
        var authorities = new TrustedAuthorities();
        if (options.CaFile is { } file && !authorities.TryImport(UserFile.ReadText(file)))
        {
            throw new LatheException(Fault.InvalidConfiguration, $"{file} holds no certificate in PEM form.");
        }

        return authorities;
    }

    /// <summary>A <see cref="RemoteCertificateValidationCallback"/>. A wrong host name is never forgiven.</summary>
    public bool Accepts(object sender, X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors)
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 leaf)
        {
            return errors == SslPolicyErrors.None;
        }

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(_configured);
        chain.ChainPolicy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
        chain.ChainPolicy.ApplicationPolicy.Add(ServerAuthentication);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        return chain.Build(leaf);
    }

    private bool TryImport(string pem)
    {
        try
        {
            _configured.ImportFromPem(pem);
            return _configured.Count > 0;
        }
        catch (CryptographicException)
        {
            return false;
        }
    }
}
