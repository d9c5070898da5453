namespace Lathe.Model.Schema;

public enum KeyOrigin
{
    Declared,
    Inferred,
    Configured,
}

/// <summary>
/// The paper's referential integrity constraint, and one edge of the schema graph. Columns pair up by position, and
/// the parent's are unique.
/// </summary>
/// <param name="Name">Unique among the child's keys.</param>
public sealed record ForeignKey(
    int Id,
    string Name,
    int Child,
    IReadOnlyList<int> ChildColumns,
    int Parent,
    IReadOnlyList<int> ParentColumns,
    KeyOrigin Origin = KeyOrigin.Declared)
{
    /// <summary>Where a type and an id together name a row, only the child's rows of this type refer to the parent.</summary>
    public KeyGuard? Guard { get; init; }
}

/// <summary>The child's <paramref name="Column"/>, which holds text or an integer, must equal <paramref name="Value"/>.</summary>
public sealed record KeyGuard(int Column, string Value);
