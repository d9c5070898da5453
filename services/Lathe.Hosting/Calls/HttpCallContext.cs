using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace Lathe.Hosting.Calls;

/// <summary>The context of a call that came in a plain HTTP request, and not through gRPC.</summary>
internal sealed class HttpCallContext(HttpContext http, string method, CancellationToken cancellation) : ServerCallContext
{
    protected override CancellationToken CancellationTokenCore => cancellation;

    protected override string MethodCore => method;

    protected override string HostCore => http.Request.Headers.Host.ToString();

    protected override string PeerCore => $"{http.Connection.RemoteIpAddress}";

    protected override DateTime DeadlineCore => DateTime.MaxValue;

    protected override Metadata RequestHeadersCore { get; } = [];

    protected override Metadata ResponseTrailersCore { get; } = [];

    protected override AuthContext AuthContextCore { get; } = new(null, []);

    // Where GetHttpContext looks in a context that is not ASP.NET's own.
    protected override IDictionary<object, object> UserStateCore { get; } =
        new Dictionary<object, object> { ["__HttpContext"] = http };

    protected override Status StatusCore { get; set; }

    protected override WriteOptions? WriteOptionsCore { get; set; }

    protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
        throw new NotSupportedException();

    protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) => throw new NotSupportedException();
}
