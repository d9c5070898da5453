using Lathe.Hosting.Configuration;

namespace Lathe.Hosting;

/// <summary>Which program is running, and its defaults.</summary>
/// <param name="HttpPort">Null if it opens an HTTP port only when one is configured.</param>
public sealed record ServiceRole(string Name, int GrpcPort, int? HttpPort, LogFormat LogFormat = LogFormat.Json)
{
    public static ServiceRole Matcher { get; } = new("lathe-matcher", GrpcPort: 8081, HttpPort: 8080);

    public static ServiceRole Networker { get; } = new("lathe-networker", GrpcPort: 8082, HttpPort: null);

    public static ServiceRole Indexer { get; } = new("lathe-indexer", GrpcPort: 8083, HttpPort: null);

    /// <summary>All three in one process, as <c>lathe serve</c> runs them.</summary>
    public static ServiceRole Combined { get; } = Matcher with { Name = "lathe", LogFormat = LogFormat.Text };
}
