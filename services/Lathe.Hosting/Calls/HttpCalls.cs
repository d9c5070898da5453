using Grpc.AspNetCore.Server;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Lathe.Hosting.Security;
using Lathe.Model;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Lathe.Hosting.Calls;

/// <summary>Gives a route that is not gRPC the same authentication, limits and records as every other call.</summary>
public static class HttpCalls
{
    /// <summary>Serves a request through the host's interceptors. A failure is a <see cref="LatheException"/>.</summary>
    public static async Task<TResponse> CallAsync<TRequest, TResponse>(
        this HttpContext http, string method, TRequest request, UnaryServerMethod<TRequest, TResponse> serve,
        CancellationToken cancellation)
        where TRequest : class
        where TResponse : class
    {
        var services = http.RequestServices;
        foreach (var registered in services.GetRequiredService<IOptions<GrpcServiceOptions>>().Value.Interceptors.Reverse())
        {
            var (interceptor, next) = ((Interceptor)services.GetRequiredService(registered.Type), serve);
            serve = (admitted, context) => interceptor.UnaryServerHandler(admitted, context, next);
        }

        try
        {
            return await serve(request, new HttpCallContext(http, method, cancellation));
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            throw RpcErrors.FromRpcException(error) ?? new LatheException(Fault.Internal, error.Status.Detail, error);
        }
    }

    /// <summary>Refuses a request with no valid credential, or from a foreign web page, before its body is read.</summary>
    public static async Task AdmitAsync(HttpContext http, RequestDelegate next)
    {
        try
        {
            BrowserOrigins.Check(http);
            await http.RequestServices.GetRequiredService<Authenticator>().AuthenticateAsync(http);
        }
        catch (LatheException refusal)
        {
            http.Response.StatusCode = refusal.Fault switch
            {
                Fault.Unauthenticated => StatusCodes.Status401Unauthorized,
                Fault.PermissionDenied => StatusCodes.Status403Forbidden,
                _ => StatusCodes.Status503ServiceUnavailable,
            };
            http.Response.Headers.WWWAuthenticate = "Bearer";
            http.Response.ContentType = "application/json";
            await http.Response.WriteAsync(JsonResponses.Format(refusal));
            return;
        }

        await next(http);
    }
}
