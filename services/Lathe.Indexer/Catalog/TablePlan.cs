using Lathe.Databases;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog;

/// <summary>A table of the catalog while its columns are being ruled out.</summary>
/// <param name="configuredKey">A view's key, which the catalog cannot know.</param>
internal sealed class TablePlan(CatalogTable source, string? excluded, IReadOnlyList<string>? configuredKey)
{
    private readonly Dictionary<string, string> _hidden = [];
    private readonly HashSet<string> _secret = [];

    public CatalogTable Source => source;

    public IEnumerable<CatalogColumn> Shown => source.Columns.Where(column => !_hidden.ContainsKey(column.Name));

    public string? WhySkipped =>
        excluded
        ?? (!Shown.Any() ? "none of its columns can be shown" : null)
        ?? (Key is null && !source.HasAddress ? "it has no key that can be read" : null);

    public IEnumerable<Skipped> Skipped => WhySkipped is { } reason
        ? [new Skipped(source.Schema, source.Name, null, reason)]
        : source.Columns
            .Where(column => _hidden.ContainsKey(column.Name))
            .Select(column => new Skipped(source.Schema, source.Name, column.Name, _hidden[column.Name]));

    private IEnumerable<IReadOnlyList<string>> UniqueKeys =>
        (configuredKey is null ? source.UniqueKeys : source.UniqueKeys.Prepend(configuredKey))
            .Where(key => !key.Any(_hidden.ContainsKey));

    private IReadOnlyList<string>? Key => UniqueKeys.FirstOrDefault(key =>
        key == configuredKey || key.All(name => source.Columns.First(column => column.Name == name).Identifies));

    public void Hide(CatalogColumn column, string reason) => _hidden.TryAdd(column.Name, reason);

    public void HideSecret(CatalogColumn column, string reason)
    {
        Hide(column, reason);
        _secret.Add(column.Name);
    }

    public bool IsSecret(string column) => _secret.Contains(column);

    public PlannedTable ToPlanned(int id)
    {
        var shown = Shown.ToList();
        int[] Ids(IEnumerable<string> names) => [.. names.Select(name => shown.FindIndex(column => column.Name == name))];

        Column[] columns = [.. shown.Select(ToColumn)];
        var table = new Table(id, source.Schema, source.Name, columns, Key is { } key ? Ids(key) : [Table.Address])
        {
            Kind = source.Kind,
            Comment = source.Comment,
        };
        return new PlannedTable(table, source, shown, [.. UniqueKeys.Select(Ids)]);
    }

    private static Column ToColumn(CatalogColumn column, int id) =>
        new(id, column.Name, column.Type, column.SqlType)
        {
            Comment = column.Comment,
            IgnoresCase = column.IgnoresCase,
            HasOwnCollation = column.HasOwnCollation,
        };
}

/// <summary>A table that will be indexed, with what the catalog knows of it.</summary>
/// <param name="Columns">By column id.</param>
internal sealed record PlannedTable(
    Table Table, CatalogTable Source, IReadOnlyList<CatalogColumn> Columns, IReadOnlyList<int[]> UniqueKeys)
{
    /// <summary>The ids of the named columns, or null if one is hidden.</summary>
    public int[]? Find(IEnumerable<string> names)
    {
        int[] ids = [.. names.Select(name => Table.Columns.FirstOrDefault(column => column.Name == name)?.Id ?? -1)];
        return ids.Contains(-1) ? null : ids;
    }

    public bool IsDeclaredUnique(int[] columns) => UniqueKeys.Any(key => key.All(columns.Contains));
}
