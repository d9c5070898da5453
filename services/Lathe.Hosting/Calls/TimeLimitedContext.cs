using Grpc.Core;

namespace Lathe.Hosting.Calls;

/// <summary>A call's context, whose token also fires at the server's own time limit. A JSON call has no other deadline.</summary>
internal sealed class TimeLimitedContext : ServerCallContext
{
    private readonly ServerCallContext _call;

    public TimeLimitedContext(ServerCallContext call, CancellationToken cancellation)
    {
        _call = call;
        CancellationTokenCore = cancellation;

        // Where GetHttpContext looks in a context that is not ASP.NET's own.
        _call.UserState["__HttpContext"] = _call.GetHttpContext();
    }

    protected override CancellationToken CancellationTokenCore { get; }

    protected override string MethodCore => _call.Method;

    protected override string HostCore => _call.Host;

    protected override string PeerCore => _call.Peer;

    protected override DateTime DeadlineCore => _call.Deadline;

    protected override Metadata RequestHeadersCore => _call.RequestHeaders;

    protected override Metadata ResponseTrailersCore => _call.ResponseTrailers;

    protected override AuthContext AuthContextCore => _call.AuthContext;

    protected override IDictionary<object, object> UserStateCore => _call.UserState;

    protected override Status StatusCore { get => _call.Status; set => _call.Status = value; }

    protected override WriteOptions? WriteOptionsCore { get => _call.WriteOptions; set => _call.WriteOptions = value; }

    protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
        _call.CreatePropagationToken(options);

    protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) =>
        _call.WriteResponseHeadersAsync(responseHeaders);
}
