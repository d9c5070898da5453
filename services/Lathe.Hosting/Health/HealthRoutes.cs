using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Lathe.Hosting.Health;

internal static class HealthRoutes
{
    public static void MapHealth(this WebApplication app)
    {
        var readiness = app.Services.GetRequiredService<Readiness>();
        string[] methods = [HttpMethods.Get, HttpMethods.Head];
        app.MapGrpcService<HealthService>();
        app.MapMethods("/livez", methods, context => AnswerAsync(context.Response, obstacle: null));
        app.MapMethods(
            "/readyz", methods, async context => await AnswerAsync(context.Response, await readiness.FindObstacleAsync()));
    }

    private static Task AnswerAsync(HttpResponse response, string? obstacle)
    {
        response.StatusCode = obstacle is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        response.ContentType = "text/plain";
        return response.WriteAsync($"{obstacle ?? "OK"}\n");
    }
}
