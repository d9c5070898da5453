using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Indexer.Catalog.Json;
using Lathe.Indexer.Catalog.Keys;
using Lathe.Indexer.Catalog.Secrets;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog;

/// <summary>
/// Decides what of a database is indexed, and how its tables join. The same database always gives the same plan.
/// </summary>
public static class SchemaPlanner
{
    public static async Task<DatabaseSchema> PlanAsync(ISnapshot snapshot, SourceOptions options, CancellationToken cancellation)
    {
        var catalog = await snapshot.ReadCatalogAsync(cancellation);
        var dialect = SqlDialect.Of(catalog.Engine);
        var data = new DataChecks(snapshot, dialect, cancellation);
        var selection = new Selection(catalog, options);

        var plans = catalog.Tables
            .OrderBy(table => table.Schema, StringComparer.Ordinal)
            .ThenBy(table => table.Name, StringComparer.OrdinalIgnoreCase)
            .ThenBy(table => table.Name, StringComparer.Ordinal)
            .Select(selection.Plan)
            .ToList();
        await new SecretPlanner(plans, selection, new TableSampler(snapshot, dialect, cancellation)).PlanAsync();

        var tables = plans.Where(plan => plan.WhySkipped is null).Select((plan, id) => plan.ToPlanned(id)).ToList();
        var foreignKeys = await new ForeignKeyPlanner(catalog, tables, options, data).PlanAsync();
        Skipped[] skipped = [.. plans.SelectMany(plan => plan.Skipped)];
        Table[] indexed = [.. tables.Select(planned => WithPaddingOfChildren(planned.Table, tables, foreignKeys))];
        var schema = new DatabaseSchema(catalog.Engine.ToString(), indexed, foreignKeys, skipped)
        {
            KnowsUnicodeWords = catalog.KnowsUnicodeWords,
        };
        schema = options.RowPolicy is { } policy ? new RowPolicyPlanner(schema, catalog, policy).Plan() : schema;
        var jsonKeys = new JsonKeys(catalog, dialect, new SharedKeys(snapshot, dialect, schema, cancellation));
        return await WithJsonKeysAsync(schema, plans, jsonKeys);
    }

    private static async Task<DatabaseSchema> WithJsonKeysAsync(DatabaseSchema schema, List<TablePlan> plans, JsonKeys keys)
    {
        var documents = plans.ToDictionary(plan => (plan.Source.Schema, plan.Source.Name), plan => plan.Documents);
        var tables = new List<Table>();
        foreach (var table in schema.Tables)
        {
            var isOwned = schema.RowPolicy?.Owns(table.Id) == true;
            tables.Add(await keys.AddToAsync(table, documents[(table.Schema, table.Name)], isOwned));
        }

        return schema with { Tables = tables };
    }

    /// <summary>A parent's column decides how a key's values compare, but one padded end is enough to need trimming.</summary>
    private static Table WithPaddingOfChildren(Table table, List<PlannedTable> tables, IReadOnlyList<ForeignKey> keys)
    {
        var padded = (
            from key in keys
            where key.Parent == table.Id
            from pair in key.ChildColumns.Zip(key.ParentColumns)
            where tables[key.Child].Columns[pair.First].IgnoresPadding && table.Columns[pair.Second].Type == ColumnType.Text
            select pair.Second).ToHashSet();
        Column Marked(Column column) => padded.Contains(column.Id) ? column with { IgnoresPadding = true } : column;
        return table with { Columns = [.. table.Columns.Select(Marked)] };
    }
}
