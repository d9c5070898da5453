using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Resources;

namespace Lathe.Hosting.Telemetry;

/// <summary>Sends traces and metrics to a collector, as OpenTelemetry's standard environment variables direct.</summary>
internal static class OtlpExport
{
    private static readonly string[] EndpointVariables =
        ["OTEL_EXPORTER_OTLP_ENDPOINT", "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"];

    public static void AddOpenTelemetry(this WebApplicationBuilder builder, ServiceRole role)
    {
        builder.Services.AddSingleton<CallMetrics>();

        // Without a collector the SDK is not even loaded, which shortens start-up.
        if (EndpointVariables.Any(name => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name))))
        {
            AddExporter(builder, role);
        }
    }

    private static void AddExporter(WebApplicationBuilder builder, ServiceRole role)
    {
        builder.Configuration.AddEnvironmentVariables();
        var version = typeof(OtlpExport).Assembly.GetName().Version?.ToString(3);
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(
                resource => resource.AddService(role.Name, serviceVersion: version).AddEnvironmentVariableDetector())
            .WithTracing(traces => traces.AddSource(Traces.Name))
            .WithMetrics(metrics => metrics.AddMeter(Traces.Name, "System.Runtime"))
            .UseOtlpExporter();
    }
}
