namespace Lathe.Hosting.Configuration;

/// <summary>Gives each caller only its own tenant's rows, as docs/tenants.md describes it.</summary>
public sealed record RowPolicyOptions
{
    /// <summary>The table of tenants, as <c>[schema.]table</c>.</summary>
    public string Table { get; init; } = "";

    /// <summary>Its column that must equal the claim.</summary>
    public string Column { get; init; } = "";

    /// <summary>The name of a claim of the caller's JWT or API key.</summary>
    public string Claim { get; init; } = "";

    /// <summary>The tables that every tenant sees whole.</summary>
    public string[] SharedTables { get; init; } = [];

    /// <summary>For a table, or <c>*</c> for all, the column or name of the foreign key that says whose a row is.</summary>
    public Dictionary<string, string> OwnerKeys { get; init; } = [];

    /// <summary>A text that differs between any two policies.</summary>
    public string Describe() => string.Join(
        '\n',
        Table,
        Column,
        Claim,
        string.Join('\t', SharedTables.Order(StringComparer.Ordinal)),
        string.Join('\t', OwnerKeys.Select(entry => $"{entry.Key}={entry.Value}").Order(StringComparer.Ordinal)));
}
