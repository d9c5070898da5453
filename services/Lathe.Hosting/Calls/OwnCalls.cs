using System.Net.Sockets;
using System.Text;
using Lathe.Hosting.Security;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Lathe.Hosting.Calls;

/// <summary>
/// Calls a JSON route from inside the process and drops the reply. The first call of a route spends far longer on setting up
/// its JSON than a search takes. Such a call has no claims, and is in no log or metric.
/// </summary>
public sealed class OwnCalls(EndpointDataSource endpoints, IServiceProvider services)
{
    private static readonly byte[] Visit = Encoding.ASCII.GetBytes(
        "GET /livez?warm=up HTTP/1.1\r\nHost: localhost\r\nAccept: */*\r\n\r\n"
        + "GET /livez HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");

    /// <summary>No request from the network can have this feature.</summary>
    internal static bool Made(HttpContext context) => context.Features.Get<OwnCalls>() is not null;

    public async Task GetAsync(string route, Dictionary<string, string?> parameters, CancellationToken cancellation)
    {
        var endpoint = endpoints.Endpoints.OfType<RouteEndpoint>().First(one => one.RoutePattern.RawText == route);
        var context = new DefaultHttpContext { RequestServices = services, RequestAborted = cancellation };
        (context.Request.Method, context.Request.QueryString) = (HttpMethods.Get, QueryString.Create(parameters));
        context.Features.Set(this);
        context.Features.Set(Caller.Anyone);
        await endpoint.RequestDelegate!(context);
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Asks this process's own HTTP port whether it is alive, so that the web server's code has run too.</summary>
    public async Task VisitPortAsync(CancellationToken cancellation)
    {
        if (services.GetRequiredService<Listeners>().OwnPlainHttp is not { } port)
        {
            return;
        }

        // By hand, since an HTTP client would be as much code again to compile.
        using var client = new TcpClient(port.AddressFamily);
        try
        {
            await client.ConnectAsync(port, cancellation);
            await client.GetStream().WriteAsync(Visit, cancellation);
            await client.GetStream().CopyToAsync(Stream.Null, cancellation);
        }
        catch (Exception error) when (error is SocketException or IOException)
        {
            // The port is not open yet, or is closing.
        }
    }
}
