using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Lathe.Hosting.Configuration;
using Lathe.Model;

namespace Lathe.Hosting.Security;

/// <summary>The server's certificate. A renewed one is taken up without a restart.</summary>
internal sealed class ServerCertificate
{
    private readonly string _certificateFile;
    private readonly string _keyFile;
    private Loaded _loaded;

    public ServerCertificate(string certificateFile, string? keyFile)
    {
        _certificateFile = certificateFile;
        _keyFile = keyFile ?? certificateFile;
        _loaded = Load(UserFile.ReadText(_certificateFile));
    }

    /// <summary>
    /// Reads the file for each handshake, which costs far more. A file's date would miss Kubernetes' swap of links.
    /// </summary>
    public SslStreamCertificateContext Current
    {
        get
        {
            try
            {
                var pem = UserFile.ReadText(_certificateFile);
                if (pem != _loaded.Pem)
                {
                    _loaded = Load(pem);
                }
            }
            catch (LatheException)
            {
                // A renewal writes two files. Until they agree, the old pair serves.
            }

            return _loaded.Context;
        }
    }

    private Loaded Load(string pem)
    {
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPem(pem);
            using var leaf = X509Certificate2.CreateFromPem(pem, UserFile.ReadText(_keyFile));

            // Windows cannot serve with a key that came straight from PEM.
            var usable = X509CertificateLoader.LoadPkcs12(leaf.Export(X509ContentType.Pkcs12), password: null);
            return new Loaded(pem, SslStreamCertificateContext.Create(usable, chain, offline: true));
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new LatheException(
                Fault.InvalidConfiguration,
                $"{_certificateFile} and {_keyFile} are not a PEM certificate and its unencrypted key.",
                error);
        }
    }

    private sealed record Loaded(string Pem, SslStreamCertificateContext Context);
}
