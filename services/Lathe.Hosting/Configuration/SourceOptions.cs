namespace Lathe.Hosting.Configuration;

/// <summary>
/// One named source, as docs/sources.md describes it. Only <see cref="Database"/> is required. A pattern is
/// <c>[schema.]table[.column]</c> in any letter case, with <c>*</c> and <c>?</c> as wildcards within a part.
/// </summary>
public sealed record SourceOptions
{
    /// <summary>A <c>postgres://</c> or <c>mysql://</c> URL, an Npgsql connection string or the path of a SQLite file.</summary>
    public string Database { get; init; } = "";

    /// <summary>Patterns of the only tables, or columns, to index. Empty means all.</summary>
    public string[] Include { get; init; } = [];

    /// <summary>Patterns of tables and columns never to index or show. It overrules every other setting.</summary>
    public string[] Exclude { get; init; } = [];

    /// <summary>Patterns of columns to index and show unmasked, although they look secret.</summary>
    public string[] AllowSecretColumns { get; init; } = [];

    /// <summary>Patterns of tables to index although they are under row-level security.</summary>
    public string[] AllowRowSecurityTables { get; init; } = [];

    /// <summary>The views to index, each with the columns that identify one of its rows.</summary>
    public Dictionary<string, string[]> Views { get; init; } = [];

    /// <summary>Whether to look for foreign keys that the database does not declare.</summary>
    public bool InferForeignKeys { get; init; } = true;

    /// <summary>Foreign keys that are neither declared nor inferred.</summary>
    public ForeignKeyOptions[] AddForeignKeys { get; init; } = [];

    /// <summary>Foreign keys never to join by, as patterns of <c>table.column</c> or <c>table.key_name</c>.</summary>
    public string[] ForbidForeignKeys { get; init; } = [];

    /// <summary>Words that users type, each with the names or values that it stands for.</summary>
    public Dictionary<string, string[]> Synonyms { get; init; } = [];

    /// <summary>A team's own phrases, such as "active customer", each with what it means.</summary>
    public Dictionary<string, Definition> Definitions { get; init; } = [];

    /// <summary>Null if whoever may search the source sees all of it.</summary>
    public RowPolicyOptions? RowPolicy { get; init; }
}

/// <summary>A foreign key that the configuration adds. Tables are named <c>[schema.]table</c>.</summary>
public sealed record ForeignKeyOptions
{
    public string FromTable { get; init; } = "";

    public string[] FromColumns { get; init; } = [];

    public string ToTable { get; init; } = "";

    /// <summary>Paired by position with <see cref="FromColumns"/>. Left out, it is the key of <see cref="ToTable"/>.</summary>
    public string[] ToColumns { get; init; } = [];
}
