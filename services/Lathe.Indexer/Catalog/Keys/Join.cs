using Lathe.Databases;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>A foreign key that has yet to get its id.</summary>
internal sealed record Join(PlannedTable Child, int[] ChildColumns, PlannedTable Parent, int[] ParentColumns, KeyOrigin Origin)
{
    public string? DeclaredName { get; init; }

    public KeyGuard? Guard { get; init; }

    /// <summary>The only rows of the parent that the child should refer to. It is evidence, and no part of the key.</summary>
    public KeyGuard? ParentType { get; init; }

    public IEnumerable<string> ChildNames => ChildColumns.Select(id => Child.Columns[id].Name);

    public string Name => DeclaredName
        ?? CatalogForeignKey.DefaultName(Child.Table.Name, Guard is null ? ChildNames : [.. ChildNames, Parent.Table.Name]);

    /// <summary>The same for two keys that pair the same columns, in whatever order.</summary>
    public string Identity =>
        $"{Child.Table.Id} {Parent.Table.Id} {string.Join(' ', ChildColumns.Zip(ParentColumns, (c, p) => $"{c}={p}").Order())}"
        + Guard?.Value;

    /// <summary>Whether one column is text and the other an integer or a UUID, which it may spell out.</summary>
    public static bool ComparesAsText(CatalogColumn one, CatalogColumn other)
    {
        static bool Spells(CatalogColumn text, CatalogColumn value) =>
            text.Type == ColumnType.Text && text.SqlType is not ("uuid" or "")
            && (value.Type == ColumnType.Integer || value.SqlType == "uuid");
        return Spells(one, other) || Spells(other, one);
    }
}
