using System.Diagnostics;

namespace Lathe.Hosting.Telemetry;

/// <summary>Lathe makes its own spans, because the framework's would carry URLs and SQL, and so users' words.</summary>
public static class Traces
{
    /// <summary>The name of Lathe's activity source, and of its meter.</summary>
    public const string Name = "Lathe";

    private static readonly ActivitySource Source = new(Name);

    /// <summary>Begins the span of a gRPC call; null if nobody listens. With no parent given, it is the current span.</summary>
    public static Activity? Start(string method, ActivityKind kind, ActivityContext parent = default) =>
        Source.StartActivity(method, kind, parent)?.SetTag("rpc.system.name", "grpc").SetTag("rpc.method", method);
}
