using System.Net;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Lathe.Model;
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

    private readonly IPAddress? _address;
    private readonly int _grpcPort;
    private readonly int? _httpPort;
    private readonly ServerCertificate? _certificate;
    private ListenOptions? _grpc;
    private ListenOptions? _http;

    public Listeners(LatheOptions options, ServiceRole role)
    {
        _address = options.Listen == "*" ? null : IPAddress.Parse(options.Listen);
        _grpcPort = options.GrpcPort ?? role.GrpcPort;
        _httpPort = options.HttpPort ?? role.HttpPort;
        var loopback = _address is not null && IPAddress.IsLoopback(_address);
        if (!loopback && options.Auth is { IsRequired: false, AllowUnauthenticated: false })
        {
            throw new LatheException(
                Fault.InvalidConfiguration,
                $"Refusing to listen on {options.Listen} without authentication. " +
                "Configure auth.keys or auth.jwt, or set auth.allowUnauthenticated to true.");
        }

        if (_grpcPort != 0 && _grpcPort == _httpPort)
        {
            throw new LatheException(
                Fault.InvalidConfiguration, $"The gRPC and HTTP ports must differ, but both are {_grpcPort}.");
        }

        _certificate = options.Tls.CertificateFile is { } file ? new ServerCertificate(file, options.Tls.KeyFile) : null;
    }

    public ServiceAddresses Addresses => new(UrlOf(_grpc!), _http is null ? null : UrlOf(_http));

    /// <summary>Where this process reaches its own HTTP port. Null under TLS, and until the port has its number.</summary>
    public IPEndPoint? OwnPlainHttp => _certificate is null && _http?.IPEndPoint is { Port: > 0 } bound
        ? new IPEndPoint(_address is null || _address.Equals(IPAddress.Any) ? IPAddress.Loopback : _address, bound.Port)
        : null;

    public void Configure(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = LargestRequestBytes;

        // The longest query allowed takes 12 KB in a URL, if it is all percent-encoded.
        kestrel.Limits.MaxRequestLineSize = LongestUrlBytes;
        kestrel.Limits.Http2.MaxRequestHeaderFieldSize = LongestUrlBytes;

        // At HTTP/2's own limit a client queues in silence, so Lathe's limit has to come first.
        kestrel.Limits.Http2.MaxStreamsPerConnection = int.MaxValue;

        _grpc = Listen(kestrel, _grpcPort, HttpProtocols.Http2);
        if (_httpPort is { } port)
        {
            _http = Listen(kestrel, port, _certificate is null ? HttpProtocols.Http1 : HttpProtocols.Http1AndHttp2);
        }
    }

    public override string ToString() =>
        $"{_address?.ToString() ?? "*"}, " + (_httpPort is null ? $"port {_grpcPort}" : $"ports {_grpcPort} and {_httpPort}");

    private ListenOptions Listen(KestrelServerOptions kestrel, int port, HttpProtocols protocols)
    {
        ListenOptions listener = null!;
        if (_address is null)
        {
            kestrel.ListenAnyIP(port, created => listener = created);
        }
        else
        {
            kestrel.Listen(_address, port, created => listener = created);
        }

        listener.Protocols = protocols;
        if (_certificate is not null)
        {
            listener.UseHttps(new TlsHandshakeCallbackOptions
            {
                OnConnection = _ => new(new System.Net.Security.SslServerAuthenticationOptions
                {
                    ServerCertificateContext = _certificate.Current,
                }),
            });
        }

        return listener;
    }

    private string UrlOf(ListenOptions listener) => $"{(_certificate is null ? "http" : "https")}://{listener.IPEndPoint}";
}
