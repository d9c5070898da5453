using Lathe.Indexer.Catalog.Keys;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>Masks the logged changes of a secret setting, where the log gives only the setting's table and id.</summary>
internal sealed class LoggedRows(TableSampler sampler)
{
    private static readonly string[] Changes =
        KeyName.Stems("change changeset diff object before after old new payload detail message snapshot value data");

    private readonly Dictionary<TablePlan, SortedSet<string>> _secretRows = [];

    /// <summary>Says that the value in this row of a table is secret.</summary>
    public void Note(TablePlan plan, string key)
    {
        _secretRows.TryAdd(plan, new(StringComparer.Ordinal));
        _secretRows[plan].Add(key);
    }

    public async Task MarkAsync(TablePlan log)
    {
        var planned = log.ToPlanned(0);
        foreach (var id in _secretRows.Count == 0 ? [] : planned.Table.Columns)
        {
            if (TypedKeys.TypeColumnOf(planned, id) is not { Type: ColumnType.Text } type)
            {
                continue;
            }

            List<MarkedRows> marks =
            [
                .. from name in await sampler.DistinctAsync(planned.Table, type)
                   from rows in _secretRows
                   where Names(name, rows.Key)
                   select new MarkedRows(id.Name, [.. rows.Value]) { Type = (type.Name, name) },
            ];
            var changes = log.Masks.Where(mask => mask.Key != type.Name && mask.Key != id.Name
                && KeyName.Stems(mask.Key) is [.., var last] && Changes.Contains(last));
            foreach (var (column, mask) in marks.Count == 0 ? [] : changes.ToList())
            {
                log.Masks[column] = (mask with { Rows = [.. mask.Rows, .. marks] })
                    .Because($"it is secret where {type.Name} and {id.Name} refer to a password, token or key");
            }
        }
    }

    /// <summary>
    /// As <c>Admin::Setting</c> and <c>public.settings</c> name <c>settings</c>, and <c>Setting</c> <c>app_settings</c>.
    /// </summary>
    private static bool Names(string type, TablePlan table) =>
        string.Concat(KeyName.Stems(type.Split([':', '\\', '.'])[^1])) is { Length: > 0 } name
        && string.Concat(table.Words).EndsWith(name, StringComparison.Ordinal);
}
