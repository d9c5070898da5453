using Lathe.Databases;

namespace Lathe.Release.Tests;

/// <summary>A container as the Compose file or the manifests describe it.</summary>
/// <param name="Image">A stage of the Dockerfile, or <c>redis</c>.</param>
/// <param name="Hosts">The names by which the others reach it.</param>
/// <param name="Files">The text of each mounted file, by its path.</param>
internal sealed record Container(
    string Image,
    IReadOnlyList<string> Hosts,
    IReadOnlyList<string> Arguments,
    IReadOnlyDictionary<string, string> Environment,
    IReadOnlyDictionary<string, string> Files,
    IReadOnlyList<int> Ports)
{
    public const string Redis = "redis";
    public const string Database = "demo-database";

    public bool IsLathe => Image is not (Redis or Database);

    /// <summary>The <c>host:port</c> pairs of another container that this one's environment names.</summary>
    public IEnumerable<(string Host, int Port)> LinksTo(Container other) =>
        from host in other.Hosts
        from port in other.Ports
        where Environment.Values.Any(value => value.Contains($"@{host}:{port}") || value.Contains($"/{host}:{port}"))
        select (host, port);
}
