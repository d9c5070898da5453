using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Index.Schema;

namespace Lathe.Indexer.Catalog;

/// <summary>Decides what of a database is indexed, and how its tables join. The same database always gives the same plan.</summary>
public static class SchemaPlanner
{
    public static async Task<DatabaseSchema> PlanAsync(ISnapshot snapshot, SourceOptions options, CancellationToken cancellation)
    {
        var catalog = await snapshot.ReadCatalogAsync(cancellation);
        var data = new DataChecks(snapshot, SqlDialect.Of(catalog.Engine), cancellation);
        var selection = new Selection(catalog, options);

        var plans = catalog.Tables
            .OrderBy(table => table.Schema, StringComparer.Ordinal)
            .ThenBy(table => table.Name, StringComparer.OrdinalIgnoreCase)
            .ThenBy(table => table.Name, StringComparer.Ordinal)
            .Select(selection.Plan)
            .ToList();
        await HideSecretValuesAsync(plans, selection, data);

        var tables = plans.Where(plan => plan.WhySkipped is null).Select((plan, id) => plan.ToPlanned(id)).ToList();
        var foreignKeys = await new ForeignKeyPlanner(catalog, tables, options, data).PlanAsync();
        return new DatabaseSchema(catalog.Engine, [.. tables.Select(t => t.Table)], foreignKeys, [.. plans.SelectMany(p => p.Skipped)])
        {
            KnowsUnicodeWords = catalog.KnowsUnicodeWords,
        };
    }

    private static async Task HideSecretValuesAsync(List<TablePlan> plans, Selection selection, DataChecks data)
    {
        var suspects = plans
            .Where(plan => plan.WhySkipped is null)
            .Select(plan => new ColumnSample(plan, [.. plan.Shown.Where(column => MayHoldSecrets(plan.Source, column))]))
            .Where(sample => sample.Columns.Count > 0)
            .ToList();
        foreach (var (sample, rows) in suspects.Zip(await data.SampleAsync(suspects)))
        {
            foreach (var (cell, column) in sample.Columns.Index())
            {
                if (SecretValues.Recognize(rows.Select(row => row[cell])) is { } kind)
                {
                    sample.Plan.Hide(column, $"its values look like {kind}");
                }
            }
        }

        // A number is worth a look only if a card number would fit, and it is not part of a key.
        bool MayHoldSecrets(CatalogTable table, CatalogColumn column) =>
            !selection.AllowsSecret(table, column)
            && (column.Type == ColumnType.Text
                || (SecretValues.FitsCardNumber(column)
                    && !table.UniqueKeys.Take(1).Concat(table.ForeignKeys.Select(key => key.Columns)).Any(key => key.Contains(column.Name))));
    }
}
