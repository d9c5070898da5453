using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog;

/// <summary>Applies a row policy to a schema. A table whose rows have no clear owner is not indexed at all.</summary>
internal sealed class RowPolicyPlanner(DatabaseSchema schema, DatabaseCatalog catalog, RowPolicyOptions options)
{
    private const string EveryTable = "*";

    private readonly ConfiguredNames _names = new("rowPolicy", catalog);

    public DatabaseSchema Plan()
    {
        var tenants = Indexed(options.Table) is { HasKey: true } keyed
            ? keyed
            : throw _names.Mistake($"'{options.Table}' must be indexed, and must have a key");
        var name = _names.Columns(_names.Table(options.Table), [options.Column])[0];
        var column = tenants.Columns.FirstOrDefault(column =>
                column is { Type: ColumnType.Text or ColumnType.Integer, HoldsSecrets: false } && column.Name == name)
            ?? throw _names.Mistake($"'{name}' must hold text or integers, and be neither excluded nor secret");
        var shared = options.SharedTables.Select(Indexed).OfType<Table>().Select(table => table.Id).ToHashSet();
        if (shared.Contains(tenants.Id))
        {
            throw _names.Mistake($"'{options.Table}' holds the tenants, so it cannot be among sharedTables");
        }

        var paths = new OwnerPaths(schema, tenants.Id, shared, Settled());
        var isKept = schema.Tables.ToLookup(table =>
            table == tenants || shared.Contains(table.Id) || paths.KeyOf(table.Id) is not null);
        var tableIds = isKept[true].Index().ToDictionary(table => table.Item.Id, table => table.Index);
        var keys = schema.ForeignKeys.Where(key => tableIds.ContainsKey(key.Child) && tableIds.ContainsKey(key.Parent)).ToList();
        int?[] ownerKeys = [.. isKept[true].Select(table => paths.KeyOf(table.Id) is { } key ? keys.IndexOf(key) : (int?)null)];
        var hidden = isKept[false].Select(table => new Skipped(table.Schema, table.Name, null, paths.WhyHidden(table.Id)));
        return schema with
        {
            Tables = [.. isKept[true].Select((table, id) => table with { Id = id })],
            ForeignKeys =
                [.. keys.Select((key, id) => key with { Id = id, Child = tableIds[key.Child], Parent = tableIds[key.Parent] })],
            Skipped = [.. schema.Skipped, .. hidden],
            RowPolicy = new RowPolicy(tableIds[tenants.Id], column.Id, options.Claim, ownerKeys, options.Describe()),
        };
    }

    private Table? Indexed(string name)
    {
        var named = _names.Table(name);
        return schema.Tables.FirstOrDefault(table => (table.Schema, table.Name) == (named.Schema, named.Name));
    }

    private Dictionary<int, ForeignKey> Settled()
    {
        var settled = new Dictionary<int, ForeignKey>();
        foreach (var (name, key) in options.OwnerKeys.OrderBy(entry => entry.Key != EveryTable))
        {
            foreach (var table in name == EveryTable ? schema.Tables : Indexed(name) is { } named ? [named] : [])
            {
                if (KeysNamed(table, key) is [var only])
                {
                    settled[table.Id] = only;
                }
                else if (name != EveryTable)
                {
                    throw _names.Mistake($"in ownerKeys, '{key}' must be the column or name of just one foreign key of '{name}'");
                }
            }
        }

        return settled;
    }

    private List<ForeignKey> KeysNamed(Table table, string name) =>
    [
        .. schema.ForeignKeys.Where(key => key.Child == table.Id
            && (key.Name == name
                || (key.ChildColumns is [var only]
                    && table.Columns[only].Name.Equals(name, StringComparison.OrdinalIgnoreCase)))),
    ];
}
