using System.Diagnostics;
using System.Text.Encodings.Web;
using Grpc.Core;
using Lathe.Hosting.Calls;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Lathe.Model;
using Lathe.V1;
using Microsoft.Extensions.Logging;

namespace Lathe.Hosting.Telemetry;

/// <summary>
/// Leaves a span, measurements and a log line for each call. None holds a query, unless <c>log.queries</c> asks.
/// </summary>
internal sealed class CallRecorder(LatheOptions options, CallMetrics metrics, ILogger<CallRecorder> log)
{
    public Call Begin(ServerCallContext context, object? request)
    {
        var headers = context.GetHttpContext().Request.Headers;
        ActivityContext.TryParse(headers.TraceParent, headers.TraceState, isRemote: true, out var parent);
        var method = context.Method[1..];
        var span = Traces.Start(method, ActivityKind.Server, parent);
        return new Call(this, method, request, span, span?.TraceId ?? parent.TraceId);
    }

    private void End(Call call, string outcome, LogLevel level, string detail = "")
    {
        var elapsed = Stopwatch.GetElapsedTime(call.Started);
        metrics.RecordCall(call.Method, outcome, elapsed);
        call.Span?.SetTag("lathe.outcome", outcome);
        if (options.Log.Queries && call.Caller is not null && call.Query is { } query && log.IsEnabled(LogLevel.Information))
        {
            var printable = JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(
                query[..Math.Min(query.Length, Limits.QueryLength)]);
            var trace = call.Trace;
            log.Query(call.Caller.Name, trace, printable);
        }

        if (log.IsEnabled(level))
        {
            var (milliseconds, trace) = (Math.Round(elapsed.TotalMilliseconds, 2), call.Trace);
            log.CallEnded(level, call.Method, call.Caller?.Name, outcome, milliseconds, trace, detail);
        }
    }

    private void Succeed(Call call, object? response)
    {
        metrics.RecordPhases(call.Method, response, call.Span);
        End(call, "OK", LogLevel.Debug);
    }

    private void Fail(Call call, LatheException error)
    {
        var (level, detail) = RpcErrors.StatusOf(error.Fault) switch
        {
            StatusCode.Internal => (LogLevel.Error, Describe(error.InnerException ?? error)),
            StatusCode.Unauthenticated or StatusCode.PermissionDenied => (LogLevel.Information, error.Message),

            // The caller's own mistake, whose message may quote the query.
            StatusCode.InvalidArgument or StatusCode.NotFound => (LogLevel.Debug, ""),
            _ => (LogLevel.Warning, error.Message),
        };
        if (level >= LogLevel.Warning)
        {
            call.Span?.SetStatus(ActivityStatusCode.Error);
        }

        End(call, RpcErrors.ReasonOf(error.Fault), level, detail);
    }

    // An unforeseen exception's message can hold anything that the code had in hand.
    private string Describe(Exception error) => options.Log.Queries ? error.ToString() : $"{error.GetType()}\n{error.StackTrace}";

    internal sealed class Call(CallRecorder recorder, string method, object? request, Activity? span, ActivityTraceId trace)
        : IDisposable
    {
        public long Started { get; } = Stopwatch.GetTimestamp();

        public string Method => method;

        public Activity? Span => span;

        public string Trace => trace == default ? "none" : trace.ToHexString();

        public string? Query => (request as SearchRequest)?.Query ?? (request as MatchRequest)?.Query;

        /// <summary>Null until the caller is authenticated.</summary>
        public Caller? Caller { get; set; }

        public void Succeed(object? response) => recorder.Succeed(this, response);

        public void Fail(LatheException error) => recorder.Fail(this, error);

        /// <summary>The caller hung up, or its deadline passed.</summary>
        public void Abandon() => recorder.End(this, "CANCELLED", LogLevel.Debug);

        public void Dispose() => span?.Dispose();
    }
}
