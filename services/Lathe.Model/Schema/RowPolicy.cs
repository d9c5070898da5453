namespace Lathe.Model.Schema;

/// <summary>Who owns each row. Every table of the schema is the tenants' own, is shared, or has an owner key.</summary>
/// <param name="Table">The table of tenants.</param>
/// <param name="Column">Its column that must equal the caller's claim.</param>
/// <param name="OwnerKeys">For each table, the foreign key whose parent has the same owner. Null for the other two kinds.</param>
/// <param name="Setting">The setting that it was worked out from, to tell whether that has changed since.</param>
public sealed record RowPolicy(int Table, int Column, string Claim, IReadOnlyList<int?> OwnerKeys, string Setting)
{
    public bool Owns(int table) => table == Table || OwnerKeys[table] is not null;

    /// <summary>The keys that lead from an owned table to the table of tenants.</summary>
    public IEnumerable<ForeignKey> PathFrom(int table, DatabaseSchema schema)
    {
        for (; OwnerKeys[table] is { } key; table = schema.ForeignKeys[key].Parent)
        {
            yield return schema.ForeignKeys[key];
        }
    }
}
