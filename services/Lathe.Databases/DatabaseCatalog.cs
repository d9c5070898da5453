using Lathe.Model.Schema;

namespace Lathe.Databases;

/// <summary>What a database says of itself, before Lathe decides what to index.</summary>
public sealed record DatabaseCatalog(Engine Engine, IReadOnlyList<CatalogTable> Tables, bool KnowsUnicodeWords)
{
    /// <summary>If not, a statement fails on a character that JSON in a text spells out and the database cannot hold.</summary>
    public bool DecodesJsonEscapes { get; init; } = true;
}

/// <param name="UniqueKeys">Sets of columns that no two rows share, the primary key first.</param>
public sealed record CatalogTable(
    string Schema,
    string Name,
    TableKind Kind,
    IReadOnlyList<CatalogColumn> Columns,
    IReadOnlyList<IReadOnlyList<string>> UniqueKeys,
    IReadOnlyList<CatalogForeignKey> ForeignKeys)
{
    public string? Comment { get; init; }

    /// <summary>Why its rows cannot be read, if they cannot.</summary>
    public string? Unreadable { get; init; }

    public bool HasRowSecurity { get; init; }

    /// <summary>Row-level security applies to Lathe's own role, which may then see only some of the rows.</summary>
    public bool IsRowSecurityActive { get; init; }

    /// <summary>Whether its rows can be read by <see cref="Table.Address"/>.</summary>
    public bool HasAddress { get; init; }
}

/// <param name="Family">Two columns can be compared with <c>=</c> if this is the same for both.</param>
public sealed record CatalogColumn(string Name, ColumnType Type, string SqlType, string Family)
{
    public string? Comment { get; init; }

    public bool IgnoresCase { get; init; }

    public bool IgnoresAccents { get; init; }

    public bool IgnoresPadding { get; init; }

    public string? Collation { get; init; }

    public bool HasOwnCollation { get; init; }

    /// <summary>Whether every row has a value here that can be found again by its text, as a row's key needs.</summary>
    public bool Identifies { get; init; }

    /// <summary>Why its values cannot be read as text, if they cannot.</summary>
    public string? Unreadable { get; init; }
}

public sealed record CatalogForeignKey(
    string Name,
    IReadOnlyList<string> Columns,
    string ParentSchema,
    string ParentTable,
    IReadOnlyList<string> ParentColumns)
{
    /// <summary>The name that PostgreSQL would choose, for a key that has none.</summary>
    public static string DefaultName(string table, IEnumerable<string> columns) => $"{table}_{string.Join('_', columns)}_fkey";
}
