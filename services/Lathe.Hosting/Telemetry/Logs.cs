using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Lathe.Hosting.Telemetry;

/// <summary>The log's set-up, and the host's messages.</summary>
internal static partial class Logs
{
    public static WebApplicationBuilder AddLogs(this WebApplicationBuilder builder, LogOptions options, ServiceRole role)
    {
        // Below Warning the frameworks log URLs and errors' texts, which hold queries.
        var frameworks = (LogLevel)Math.Max((int)options.Level, (int)LogLevel.Warning);
        builder.Logging
            .SetMinimumLevel(options.Level)
            .AddFilter("Microsoft", frameworks)
            .AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None)
            // CallRecorder reports every failed call; gRPC would add the text of each malformed request.
            .AddFilter("Grpc", LogLevel.None)
            // The same goes for the tools' calls, whose arguments are queries.
            .AddFilter("ModelContextProtocol", LogLevel.None)
            // Readiness logs each change, where these would log every failed check.
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None)
            // A failure to start is reported in one line instead.
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);
        if ((options.Format ?? role.LogFormat) == LogFormat.Json)
        {
            builder.Logging.AddJsonConsole(json => (json.UseUtcTimestamp, json.TimestampFormat) = (true, "O"));
        }
        else
        {
            builder.Logging.AddSimpleConsole(text => (text.SingleLine, text.TimestampFormat) = (true, "HH:mm:ss "));
        }

        builder.Services.AddSingleton<CallRecorder>();
        return builder;
    }

    [LoggerMessage(LogLevel.Information, "Listening for gRPC on {GrpcUrl} and for HTTP on {HttpUrl}")]
    public static partial void Listening(this ILogger log, string grpcUrl, string? httpUrl);

    [LoggerMessage(LogLevel.Information, "Ready")]
    public static partial void Ready(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "Not ready: {Reason}. {Detail}")]
    public static partial void NotReady(this ILogger log, string reason, string detail);

    [LoggerMessage(LogLevel.Warning, "Could not read the keys of the issuer {Issuer}: {Cause}")]
    public static partial void IssuerFailed(this ILogger log, string issuer, string cause);

    [LoggerMessage("{Method} by {Caller} ended {Outcome} in {ElapsedMs} ms, trace {TraceId}. {Detail}")]
    public static partial void CallEnded(
        this ILogger log,
        LogLevel level,
        string method,
        string? caller,
        string outcome,
        double elapsedMs,
        string traceId,
        string detail);

    [LoggerMessage(LogLevel.Information, "Query by {Caller}, trace {TraceId}: \"{Query}\"")]
    public static partial void Query(this ILogger log, string? caller, string traceId, string query);
}
