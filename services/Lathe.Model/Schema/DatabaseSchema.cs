namespace Lathe.Model.Schema;

/// <summary>The part of a database that Lathe may index and show. Ids are positions in these lists.</summary>
/// <param name="Engine">The kind of database, by a name that only Lathe.Databases knows.</param>
public sealed record DatabaseSchema(
    string Engine,
    IReadOnlyList<Table> Tables,
    IReadOnlyList<ForeignKey> ForeignKeys,
    IReadOnlyList<Skipped> Skipped)
{
    /// <summary>Whether the database's own pattern matching knows that letters beyond ASCII are part of a word.</summary>
    public bool KnowsUnicodeWords { get; init; }

    /// <summary>Null if whoever may search sees every row.</summary>
    public RowPolicy? RowPolicy { get; init; }
}

/// <summary>A table, or one column of it, that is neither indexed nor shown.</summary>
public sealed record Skipped(string Schema, string Table, string? Column, string Reason);
