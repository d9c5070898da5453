using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Lathe.Hosting.Telemetry;
using Lathe.Model;

namespace Lathe.Hosting.Calls;

/// <summary>
/// What every call passes through, as gRPC or as JSON: who calls, may they, is there room, how long, how it ended.
/// </summary>
internal sealed class CallGate(LatheOptions options, Authenticator authenticator, CallRecorder recorder) : Interceptor
{
    private int _running;

    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        IsHealthCheck(context) || OwnCalls.Made(context.GetHttpContext())
            ? continuation(request, context)
            : RunAsync(request, context, options.RequestTimeout, admitted => continuation(request, admitted));

    // The one streamed response is a build's, which takes as long as the database is large.
    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        IsHealthCheck(context)
            ? continuation(request, responseStream, context)
            : RunStreamAsync(request, context, admitted => continuation(request, responseStream, admitted));

    // Reflection.
    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        RunStreamAsync(request: null, context, admitted => continuation(requestStream, responseStream, admitted));

    private static bool IsHealthCheck(ServerCallContext context) =>
        context.Method.StartsWith("/grpc.health.v1.Health/", StringComparison.Ordinal);

    private Task<object?> RunStreamAsync(object? request, ServerCallContext context, Func<ServerCallContext, Task> serve) =>
        RunAsync<object?>(request, context, Timeout.InfiniteTimeSpan, async admitted =>
        {
            await serve(admitted);
            return null;
        });

    private async Task<TResponse> RunAsync<TResponse>(
        object? request, ServerCallContext context, TimeSpan timeLimit, Func<ServerCallContext, Task<TResponse>> serve)
    {
        using var call = recorder.Begin(context, request);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        limit.CancelAfter(timeLimit);
        try
        {
            call.Caller = await authenticator.AuthenticateAsync(context.GetHttpContext());
            call.Caller.Authorize(context.Method, request as IMessage);
            if (request is IMessage message)
            {
                UrlParameters.Check(context.GetHttpContext().Request, message.Descriptor);
            }

            var response = await WithinConcurrencyLimitAsync(serve, new TimeLimitedContext(context, limit.Token));
            call.Caller.HideOtherSources(response);
            call.Succeed(response);
            return response;
        }
        catch (Exception) when (context.CancellationToken.IsCancellationRequested)
        {
            call.Abandon();
            var pastDeadline = context.Deadline <= DateTime.UtcNow;
            throw new RpcException(new Status(pastDeadline ? StatusCode.DeadlineExceeded : StatusCode.Cancelled, ""));
        }
        catch (Exception error)
        {
            var fault = error switch
            {
                _ when limit.IsCancellationRequested =>
                    new LatheException(Fault.TimeLimit, $"The request ran past the time limit of {timeLimit.TotalSeconds} s."),
                LatheException known => call.Caller?.HideOtherSources(known) ?? known,
                OutOfMemoryException => new LatheException(Fault.TooManyRequests, "The service is at its memory limit.", error),
                _ => new LatheException(Fault.Internal, "Lathe failed. The server's log has the details.", error),
            };
            call.Fail(fault);
            if (fault.Fault == Fault.Unauthenticated)
            {
                context.GetHttpContext().Response.Headers.WWWAuthenticate = "Bearer";
            }

            throw RpcErrors.ToRpcException(fault);
        }
    }

    private async Task<TResponse> WithinConcurrencyLimitAsync<TResponse>(
        Func<ServerCallContext, Task<TResponse>> serve, ServerCallContext context)
    {
        try
        {
            return Interlocked.Increment(ref _running) <= options.MaxConcurrentRequests
                ? await serve(context)
                : throw new LatheException(
                    Fault.TooManyRequests, $"The service is at its limit of {options.MaxConcurrentRequests} requests at once.");
        }
        finally
        {
            Interlocked.Decrement(ref _running);
        }
    }
}
