using Lathe.Databases;
using Lathe.Hosting.Configuration;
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
        return new DatabaseSchema(catalog.Engine.ToString(), [.. tables.Select(planned => planned.Table)], foreignKeys, skipped)
        {
            KnowsUnicodeWords = catalog.KnowsUnicodeWords,
        };
    }
}
