using System.Net;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Lathe.Index;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Lathe.Hosting;

/// <summary>The URLs that a started service listens on.</summary>
public sealed record ServiceAddresses(string Grpc, string? Http);

/// <summary>A service's ports. There are two because, without TLS, one port cannot speak both HTTP/2 and HTTP/1.1.</summary>
internal sealed class Listeners
{
    private const int LargestRequestBytes = 4 << 20;
    private const int LongestUrlBytes = 32 << 10;

    private readonly IPAddress? address;
    private readonly int grpcPort;
    private readonly int? httpPort;
    private readonly ServerCertificate? certificate;
    private ListenOptions? grpc;
    private ListenOptions? http;

    public Listeners(LatheOptions options, ServiceRole role)
    {
        address = options.Listen == "*" ? null : IPAddress.Parse(options.Listen);
        grpcPort = options.GrpcPort ?? role.GrpcPort;
        httpPort = options.HttpPort ?? role.HttpPort;
        var loopback = address is not null && IPAddress.IsLoopback(address);
        if (!loopback && options.Auth is { IsRequired: false, AllowUnauthenticated: false })
        {
            throw new LatheException(
                Fault.InvalidConfiguration,
                $"Refusing to listen on {options.Listen} without authentication. " +
                "Configure auth.keys or auth.jwt, or set auth.allowUnauthenticated to true.");
        }

        if (grpcPort != 0 && grpcPort == httpPort)
        {
            throw new LatheException(Fault.InvalidConfiguration, $"The gRPC and HTTP ports must differ, but both are {grpcPort}.");
        }

        certificate = options.Tls.CertificateFile is { } file ? new ServerCertificate(file, options.Tls.KeyFile) : null;
    }

    public ServiceAddresses Addresses => new(UrlOf(grpc!), http is null ? null : UrlOf(http));

    public void Configure(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = LargestRequestBytes;

        // The longest query allowed takes 12 KB in a URL, if it is all percent-encoded.
        kestrel.Limits.MaxRequestLineSize = LongestUrlBytes;
        kestrel.Limits.Http2.MaxRequestHeaderFieldSize = LongestUrlBytes;

        // At HTTP/2's own limit a client queues in silence, so Lathe's limit has to come first.
        kestrel.Limits.Http2.MaxStreamsPerConnection = int.MaxValue;

        grpc = Listen(kestrel, grpcPort, HttpProtocols.Http2);
        if (httpPort is { } port)
        {
            http = Listen(kestrel, port, certificate is null ? HttpProtocols.Http1 : HttpProtocols.Http1AndHttp2);
        }
    }

    public override string ToString() =>
        $"{address?.ToString() ?? "*"}, " + (httpPort is null ? $"port {grpcPort}" : $"ports {grpcPort} and {httpPort}");

    private ListenOptions Listen(KestrelServerOptions kestrel, int port, HttpProtocols protocols)
    {
        ListenOptions listener = null!;
        if (address is null)
        {
            kestrel.ListenAnyIP(port, created => listener = created);
        }
        else
        {
            kestrel.Listen(address, port, created => listener = created);
        }

        listener.Protocols = protocols;
        if (certificate is not null)
        {
            listener.UseHttps(new TlsHandshakeCallbackOptions
            {
                OnConnection = _ => new(new System.Net.Security.SslServerAuthenticationOptions
                {
                    ServerCertificateContext = certificate.Current,
                }),
            });
        }

        return listener;
    }

    private string UrlOf(ListenOptions listener) => $"{(certificate is null ? "http" : "https")}://{listener.IPEndPoint}";
}
