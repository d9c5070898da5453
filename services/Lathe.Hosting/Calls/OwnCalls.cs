using Lathe.Hosting.Security;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Lathe.Hosting.Calls;

/// <summary>
/// Calls a JSON route from inside the process and drops the reply. The first call of a route spends far longer on setting up
/// its JSON than a search takes. Such a call has no claims, and is in no log or metric.
/// </summary>
public sealed class OwnCalls(EndpointDataSource endpoints, IServiceProvider services)
{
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
}
