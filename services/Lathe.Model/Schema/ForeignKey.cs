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
    KeyOrigin Origin = KeyOrigin.Declared);
