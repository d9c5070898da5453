using Lathe.Index.Blocks;

namespace Lathe.Index.Tenants;

/// <summary>What an index under a row policy holds besides its tables.</summary>
/// <param name="Values">For each row of the table of tenants, the text of the policy's column. NULL is empty.</param>
/// <param name="Secret">Random, and known only to those who can read the store. It signs page tokens.</param>
public sealed record TenantsEntry(Blob Values, int Bytes, string Secret);

/// <summary>Whose view of an index this is.</summary>
/// <param name="Value">The policy's column as the database has it. Null if no row has the caller's claim.</param>
public sealed record Tenant(string? Value, string Secret);
