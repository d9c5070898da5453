namespace Lathe.Release.Tests;

/// <summary>What the documentation promises.</summary>
internal static class Docs
{
    public const string Query = "will smith films";

    /// <summary>One of the demo database's films that <see cref="Query"/> must find.</summary>
    public const string Answer = "Men in Black";

    public static string Api { get; } = File.ReadAllText(Path.Combine(LathePrograms.Repository, "docs/api.md"));
}
