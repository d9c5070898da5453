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
        var data = new DataChecks(snapshot, SqlDialect.Of(catalog.Engine), cancellation);
        var selection = new Selection(catalog, options);

        var plans = catalog.Tables
            .OrderBy(table => table.Schema, StringComparer.Ordinal)
            .ThenBy(table => table.Name, StringComparer.OrdinalIgnoreCase)
            .ThenBy(table => table.Name, StringComparer.Ordinal)
            .Select(selection.Plan)
            .ToList();
        await HideSecretValuesAsync(plans, selection, data);
        HideReferencesToSecrets(plans, selection);

        var tables = plans.Where(plan => plan.WhySkipped is null).Select((plan, id) => plan.ToPlanned(id)).ToList();
        var foreignKeys = await new ForeignKeyPlanner(catalog, tables, options, data).PlanAsync();
        Skipped[] skipped = [.. plans.SelectMany(plan => plan.Skipped)];
        return new DatabaseSchema(catalog.Engine.ToString(), [.. tables.Select(planned => planned.Table)], foreignKeys, skipped)
        {
            KnowsUnicodeWords = catalog.KnowsUnicodeWords,
        };
    }

    private static async Task HideSecretValuesAsync(List<TablePlan> plans, Selection selection, DataChecks data)
    {
        var suspects = plans
            .Where(plan => plan.WhySkipped is null)
            .Select(plan => new ColumnSample(
                plan, [.. plan.Shown.Where(c => MayHoldSecrets(plan.Source, c) && !selection.AllowsSecret(plan.Source, c))]))
            .Where(sample => sample.Columns.Count > 0)
            .ToList();
        foreach (var (sample, rows) in suspects.Zip(await data.SampleAsync(suspects)))
        {
            foreach (var (cell, column) in sample.Columns.Index())
            {
                if (SecretValues.Recognize(rows.Select(row => row[cell])) is { } kind)
                {
                    sample.Plan.HideSecret(column, $"its values look like {kind}");
                }
            }
        }
    }

    /// <summary>A number is worth a look only if a card number would fit, and it is not part of a key.</summary>
    private static bool MayHoldSecrets(CatalogTable table, CatalogColumn column)
    {
        var keys = table.UniqueKeys.Take(1).Concat(table.ForeignKeys.Select(key => key.Columns));
        return column.Type == ColumnType.Text
            || (SecretValues.FitsCardNumber(column) && !keys.Any(key => key.Contains(column.Name)));
    }

    /// <summary>A foreign key to a secret column holds the same secrets, whatever it is called.</summary>
    private static void HideReferencesToSecrets(List<TablePlan> plans, Selection selection)
    {
        var references = (
            from child in plans
            from key in child.Source.ForeignKeys
            join parent in plans on (key.ParentSchema, key.ParentTable) equals (parent.Source.Schema, parent.Source.Name)
            from pair in key.Columns.Zip(key.ParentColumns)
            let column = child.Source.Columns.First(column => column.Name == pair.First)
            where !selection.AllowsSecret(child.Source, column)
            select new Reference(child, column, parent, pair.Second)).ToList();

        while (references.Find(r => r.Parent.IsSecret(r.ParentColumn) && !r.Child.IsSecret(r.Column.Name)) is { } leak)
        {
            leak.Child.HideSecret(leak.Column, $"it refers to {leak.Parent.Source.Name}.{leak.ParentColumn}, which looks secret");
        }
    }

    private sealed record Reference(TablePlan Child, CatalogColumn Column, TablePlan Parent, string ParentColumn);
}
