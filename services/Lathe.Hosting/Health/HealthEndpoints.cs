using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Lathe.Hosting.Health;

/// <summary>
/// The platform's health checks, over gRPC and HTTP. Liveness asks nothing of Redis, or an outage there would restart every pod.
/// </summary>
internal static class HealthEndpoints
{
    private const string Live = "liveness";
    private const string Ready = "readiness";

    /// <summary>How soon a caller of <c>Watch</c> hears of a change.</summary>
    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(1);

    public static IServiceCollection AddHealth(this IServiceCollection services)
    {
        services
            .AddSingleton<Readiness>()
            .Configure<HealthCheckPublisherOptions>(watch => (watch.Delay, watch.Period) = (WatchInterval, WatchInterval))
            .AddGrpcHealthChecks(grpc =>
            {
                grpc.Services.Clear();
                grpc.Services.Map(Live, check => check.Name == Live);
                grpc.Services.Map(Ready, check => check.Name == Ready);
                grpc.Services.Map("", check => check.Name == Ready);
            })
            .AddCheck(Live, () => HealthCheckResult.Healthy())
            .AddCheck<Readiness>(Ready);
        return services;
    }

    public static void MapHealth(this WebApplication app)
    {
        app.MapGrpcHealthChecksService();
        foreach (var (route, name) in new[] { ("/livez", Live), ("/readyz", Ready) })
        {
            var options = new HealthCheckOptions { Predicate = check => check.Name == name, ResponseWriter = AnswerAsync };
            app.MapHealthChecks(route, options).WithMetadata(new HttpMethodMetadata([HttpMethods.Get, HttpMethods.Head]));
        }
    }

    private static Task AnswerAsync(HttpContext context, HealthReport report)
    {
        context.Response.ContentType = "text/plain";
        return context.Response.WriteAsync($"{report.Entries.Values.Single().Description ?? "OK"}\n");
    }
}
