namespace Lathe.Hosting.Configuration;

/// <summary>One named source, as docs/sources.md describes it. Only <see cref="Database"/> is required.</summary>
public sealed record SourceOptions
{
    /// <summary>A <c>postgres://</c> URL, an Npgsql connection string or the path of a SQLite file.</summary>
    public string Database { get; init; } = "";

    /// <summary>Words that users type, each with the names or values that it stands for.</summary>
    public Dictionary<string, string[]> Synonyms { get; init; } = [];
}
