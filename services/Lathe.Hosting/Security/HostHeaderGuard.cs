using System.Net;
using Microsoft.AspNetCore.Http;

namespace Lathe.Hosting.Security;

/// <summary>
/// Any web page can point a name of its own at 127.0.0.1 and then read a server there that asks for no credential.
/// Its requests still carry that name.
/// </summary>
internal static class HostHeaderGuard
{
    public static Task RefuseForeignHosts(HttpContext context, RequestDelegate next)
    {
        // Request.Host would throw on a malformed international name.
        if (IsLoopback(new HostString(context.Request.Headers.Host.ToString()).Host))
        {
            return next(context);
        }

        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        context.Response.ContentType = "text/plain";
        return context.Response.WriteAsync(
            "Without authentication Lathe answers only as localhost. Configure auth, or set auth.allowUnauthenticated.\n");
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
