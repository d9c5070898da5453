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
    private const double SecretShare = 0.5;

    /// <summary>Labels repeat, and secrets seldom do.</summary>
    private const double DistinctShare = 0.8;

    private const string SecretInKey = "it is a key, and some cells have a secret in them";

    private readonly CustomFields _customFields = new(plans, sampler);

    public async Task PlanAsync()
    {
        foreach (var plan in plans.Where(plan => plan.WhySkipped is null))
        {
            await ExamineAsync(plan);
        }

        var keys = new SecretKeys(plans, selection);
        keys.HideReferences();
        await new SecretCopies([.. plans.Where(plan => plan.WhySkipped is null)], sampler).MaskAsync();
        keys.KeepForJoins();
    }

    private static bool IsText(Column column) => column.Type is ColumnType.Text or ColumnType.Json or ColumnType.Xml;

    private static bool HasSecret(string cell) => SecretMask.Apply(cell) is not null;

    private static bool AreDistinct(List<string> sample) => sample.Distinct().Count() >= DistinctShare * sample.Count;

    private static string WhyUntold(string column) => $"without {column}, its secret values cannot be told from the others";

    private async Task ExamineAsync(TablePlan plan)
    {
        var planned = plan.ToPlanned(0);
        var table = planned.Table;

        // A number is worth a look only if a card number would fit or another cell names it, and it is not part of a key.
        var columns = table.Columns
            .Where(column => IsText(column) || (!plan.IsInKey(column.Name)
                && (SecretValues.FitsCardNumber(planned.Columns[column.Id]) || KeyValueColumns.HoldsValues(table.Name, column))))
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
                plan.HideSecret(column.Name, reason);
            }
        }

        var shown = columns.FindAll(column => !plan.IsHidden(column.Name));
        foreach (var column in shown.Intersect(suspects)
            .Where(each => IsText(each) || KeyValueColumns.HoldsValues(table.Name, each)))
        {
            var names = KeyValueColumns.NamesOf(table.Name, column, shown.Where(IsText), samples);
            await MaskAsync(plan, table, column, names, samples[column]);
        }

        foreach (var column in shown.Where(column => JsonKeys.HoldsObjects(samples[column])))
        {
            plan.Documents[column.Name] = samples[column];
        }
    }

    private async Task MaskAsync(TablePlan plan, Table table, Column column, List<Column> names, List<string> sample)
    {
        var marked = await _customFields.OfAsync(plan, column, names);
        if (marked.Find(rows => rows.Values.Length > 0 && plan.IsHidden(rows.Column)) is { } lost)
        {
            plan.HideSecret(column.Name, WhyUntold(lost.Column));
            return;
        }

        var mask = new MaskPlan(new Masking([], null), names.ConvertAll(name => name.Name), marked);
        if (!IsText(column))
        {
            // Few numbers are secret, and watching them all would slow every scan of measurements.
            if (await WhyMaskedAsync(table, column, names, marked, sample) is { } why)
            {
                plan.Masks[column.Name] = mask with { Own = new Masking([], why) { HasLongNumbers = true } };
            }

            return;
        }

        var doubt = DoubtOf(plan, column, sample);
        var reason = await WhyMaskedAsync(table, column, names, marked, sample)
            ?? (sample.Exists(cell => HasSecret(cell) || NamedValues.IsSecret(doubt, cell))
                ? "some cells have a secret in them"
                : null);
        var hasLongNumbers = sample.Exists(cell => CardNumbers.IsLongNumber(cell) && !CardNumbers.IsOne(cell));
        plan.Masks[column.Name] = mask with { Own = new Masking([], reason) { Doubt = doubt, HasLongNumbers = hasLongNumbers } };
    }

    /// <summary>A suspicious name that most values do not bear out may still be right about a few, or about later ones.</summary>
    private SecretKind DoubtOf(TablePlan plan, Column column, List<string> sample) =>
        SecretNames.OfColumn("", column.Name, column.Type) switch
        {
            SecretKind.None => SecretKind.None,
            _ when SecretNames.OfColumn(plan.Source.Name, column.Name, column.Type) == SecretKind.None => SecretKind.None,
            _ when IsReference(plan, column, sample) || !AreDistinct(sample) => SecretKind.None,
            var kind => sample.Count == 0 && kind == SecretKind.Likely ? kind : SecretKind.Doubtful,
        };

    private string? WhyHidden(TablePlan plan, Column column, List<string> sample)
    {
        var table = plan.Source;
        if (column.Type is not (ColumnType.Json or ColumnType.Xml) && SecretValues.Recognize(sample) is { } recognized)
        {
            return $"its values look like {recognized}";
        }

        var kind = SecretNames.OfColumn(table.Name, column.Name, column.Type);
        bool Most(SecretKind doubt) =>
            sample.Count(cell => NamedValues.IsSecret(doubt, cell)) >= Math.Max(1, SecretShare * sample.Count);
        if (kind != SecretKind.None && !IsReference(plan, column, sample))
        {
            if (Most(SecretKind.Doubtful))
            {
                return "its name and its random values suggest a token or key";
            }

            if (kind == SecretKind.Likely && !plan.IsInKey(column.Name) && !NamesTable(column)
                && AreDistinct(sample) && Most(kind))
            {
                return "its name and its values suggest a token or key";
            }
        }

        // Rows are fetched and joined by their keys, so a key cannot be masked.
        if (plan.IsInKey(column.Name) && sample.Exists(HasSecret))
        {
            return SecretInKey;
        }

        var lostName = KeyValueColumns.HoldsValues(table.Name, column) && KeyValueColumns.IsOfSettings(table.Name)
            ? table.Columns.FirstOrDefault(other => other.Name != column.Name && plan.IsHidden(other.Name)
                && other.Type == ColumnType.Text
                && Identifiers.Split(other.Name) is [.., var last] && NamedValues.HoldsNames(last))
            : null;
        return lostName is null ? null : WhyUntold(lostName.Name);
    }

    /// <summary>A declared key is as secret as its parent. A UUID that identifies a row is no token.</summary>
    private bool IsReference(TablePlan plan, Column column, List<string> sample) =>
        plan.Source.ForeignKeys.Any(key => key.Columns.Contains(column.Name))
        || ((NamesTable(column, except: plan) || plan.IsInKey(column.Name))
            && sample.TrueForAll(cell => Guid.TryParseExact(cell, "D", out _)));

    private bool NamesTable(Column column, TablePlan? except = null) =>
        Identifiers.Split(column.Name) is [.., var word, "id" or "key"]
        && plans.Exists(other => other != except && other.Words is [.., var last] && last == Plural.Stem(word));

    private async Task<string?> WhyMaskedAsync(
        Table table, Column value, List<Column> names, List<MarkedRows> marked, List<string> sample)
    {
        foreach (var name in sample.Count == 0 ? [] : names)
        {
            var rows = await sampler.NamedValuesAsync(table, name, value);
            if (rows.Any(row => NamedValues.IsSecret(row[0], row[1])))
            {
                return $"it is secret where {name.Name} names a password, token or key";
            }
        }

        foreach (var rows in marked.Where(rows => rows is { Kind: SecretKind.Password, Values.Length: > 0 }))
        {
            if (IsText(value) ? rows.Definitions is not null : await sampler.HasValueAsync(table, value, rows))
            {
                return rows.Definitions is null
                    ? $"it is secret where {rows.Column} says so"
                    : $"it is secret where {rows.Column} refers to a password, token or key in {rows.Definitions}";
            }
        }

        return null;
    }
}
