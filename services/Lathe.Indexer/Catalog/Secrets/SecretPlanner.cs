using Lathe.Databases;
using Lathe.Indexer.Catalog.Json;
using Lathe.Model.Schema;
using Lathe.Text;
using Lathe.Text.Secrets;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>Hides the columns whose values show them to be secret, and marks the others for masking.</summary>
internal sealed class SecretPlanner(List<TablePlan> plans, Selection selection, TableSampler sampler)
{
    /// <summary>The name has already raised the doubt.</summary>
    private const double RandomShare = 0.5;

    private const string SecretInKey = "it is a key, and some cells have a secret in them";

    private readonly CustomFields _customFields = new(plans, sampler);

    public async Task PlanAsync()
    {
        foreach (var plan in plans.Where(plan => plan.WhySkipped is null))
        {
            await ExamineAsync(plan);
        }

        HideReferencesToSecrets();
    }

    private static bool IsText(ColumnType type) => type is ColumnType.Text or ColumnType.Json or ColumnType.Xml;

    private static bool HasSecret(string cell) => SecretMask.Apply(cell) is not null;

    private static string WhyUntold(string column) => $"without {column}, its secret values cannot be told from the others";

    private async Task ExamineAsync(TablePlan plan)
    {
        var planned = plan.ToPlanned(0);
        var table = planned.Table;

        // A number is worth a look only if a card number would fit, and it is not part of a key.
        var columns = table.Columns
            .Where(column => IsText(column.Type)
                || (SecretValues.FitsCardNumber(planned.Columns[column.Id]) && !plan.IsInKey(column.Name)))
            .ToList();
        var rows = columns.Count == 0 ? [] : await sampler.RowsAsync(table, columns);
        var samples = columns.Index().ToDictionary(
            entry => entry.Item,
            entry => rows.Select(row => row[entry.Index]).OfType<string>().Where(cell => cell.Length > 0).ToList());
        var suspects = columns.FindAll(column => !selection.AllowsSecret(plan.Source, planned.Columns[column.Id]));
        foreach (var column in suspects)
        {
            // A key is never masked, so there a sample is not enough. A foreign key is as secret as its parent.
            var isUnwatched = rows.Count >= TableSampler.Rows && column is { Type: ColumnType.Text, SqlType: not "uuid" }
                && plan.IsInKey(column.Name) && !plan.Source.ForeignKeys.Any(key => key.Columns.Contains(column.Name));
            var reason = WhyHidden(plan, column, samples[column])
                ?? (isUnwatched && await sampler.HasSecretKeyAsync(table, column) ? SecretInKey : null);
            if (reason is not null)
            {
                plan.HideSecret(planned.Columns[column.Id], reason);
            }
        }

        var shown = columns.FindAll(column => IsText(column.Type) && !plan.IsHidden(column.Name));
        foreach (var column in shown.Intersect(suspects))
        {
            var names = KeyValueColumns.HoldsValues(table.Name, column.Name, column.Type)
                ? shown.FindAll(other => other != column && !NamedValues.HoldsValues(other.Name)
                    && (KeyValueColumns.HoldsNames(other.Name, other.Type) || KeyValueColumns.NamesSecrets(samples[other])))
                : [];
            await MaskAsync(plan, planned, column, names, samples[column]);
        }

        foreach (var column in shown.Where(column => JsonKeys.HoldsObjects(samples[column])))
        {
            plan.Documents[column.Name] = samples[column];
        }
    }

    private async Task MaskAsync(TablePlan plan, PlannedTable planned, Column column, List<Column> names, List<string> sample)
    {
        var marked = await _customFields.OfAsync(plan, column, names);
        if (marked.Find(rows => plan.IsHidden(rows.Column)) is { } lost)
        {
            plan.HideSecret(planned.Columns[column.Id], WhyUntold(lost.Column));
            return;
        }

        var reason = await WhyMaskedByNameAsync(planned.Table, column, names)
            ?? (marked.Find(rows => rows is { Definitions: not null, OnlyIfRandom: false }) is { } field
                ? $"it is secret where {field.Column} refers to a password, token or key in {field.Definitions}"
                : null)
            ?? (sample.Exists(HasSecret) ? "some cells have a secret in them" : null);
        var hasLongNumbers = sample.Exists(cell => CardNumbers.IsLongNumber(cell) && !CardNumbers.IsOne(cell));
        plan.Mask(planned.Columns[column.Id], new MaskPlan(names.ConvertAll(name => name.Name), marked, reason, hasLongNumbers));
    }

    private string? WhyHidden(TablePlan plan, Column column, List<string> sample)
    {
        var table = plan.Source;
        if (column.Type is not (ColumnType.Json or ColumnType.Xml) && SecretValues.Recognize(sample) is { } kind)
        {
            return $"its values look like {kind}";
        }

        if (SecretNames.OfColumn(table.Name, column.Name, column.Type) == SecretKind.Doubtful
            && !IsReference(plan, column, sample)
            && sample.Count(cell => cell[0] is not ('{' or '[') && SecretShapes.LooksRandom(cell))
                >= Math.Max(1, RandomShare * sample.Count))
        {
            return "its name and its random values suggest a token or key";
        }

        // Rows are fetched and joined by their keys, so a key cannot be masked.
        if (plan.IsInKey(column.Name) && sample.Exists(HasSecret))
        {
            return SecretInKey;
        }

        var lostName = KeyValueColumns.HoldsValues(table.Name, column.Name, column.Type)
            && KeyValueColumns.IsOfSettings(table.Name)
            ? table.Columns.FirstOrDefault(other => other.Name != column.Name && plan.IsHidden(other.Name)
                && other.Type == ColumnType.Text
                && Identifiers.Split(other.Name) is [.., var last] && NamedValues.HoldsNames(last))
            : null;
        return lostName is null ? null : WhyUntold(lostName.Name);
    }

    /// <summary>A declared key is as secret as its parent. A UUID that identifies a row is no token.</summary>
    private bool IsReference(TablePlan plan, Column column, List<string> sample)
    {
        var noun = Identifiers.Split(column.Name) is [.., var word, "id" or "key"] ? Plural.Stem(word) : null;
        var namesTable = noun is not null && plans.Exists(other =>
            other != plan && Identifiers.Split(other.Source.Name) is [.., var last] && Plural.Stem(last) == noun);
        return plan.Source.ForeignKeys.Any(key => key.Columns.Contains(column.Name))
            || ((namesTable || plan.IsInKey(column.Name)) && sample.TrueForAll(cell => Guid.TryParseExact(cell, "D", out _)));
    }

    private async Task<string?> WhyMaskedByNameAsync(Table table, Column value, List<Column> names)
    {
        foreach (var name in names)
        {
            var rows = await sampler.NamedValuesAsync(table, name, value);
            if (rows.Any(row => NamedValues.IsSecret(row[0], row[1])))
            {
                return $"it is secret where {name.Name} names a password, token or key";
            }
        }

        return null;
    }

    /// <summary>A foreign key to a secret column holds the same secrets, whatever it is called.</summary>
    private void HideReferencesToSecrets()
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
