using Lathe.Databases;
using Lathe.Indexer.Catalog.Keys;
using Lathe.Indexer.Catalog.Secrets;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog;

/// <summary>A table of the catalog while its columns are being ruled out.</summary>
/// <param name="configuredKey">A view's key, which the catalog cannot know.</param>
internal sealed class TablePlan(CatalogTable source, string? excluded, IReadOnlyList<string>? configuredKey)
{
    private readonly Dictionary<string, string> _hidden = [];
    private readonly HashSet<string> _secret = [];
    private readonly Dictionary<string, MaskPlan> _masked = [];

    public CatalogTable Source => source;

    /// <summary>For each column of text or JSON, those of its sampled cells that are not empty, if most are objects.</summary>
    public Dictionary<string, List<string>> Documents { get; } = [];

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
            .Where(key => !key.Any(name => IsHidden(name) || _masked.GetValueOrDefault(name)?.Reason is not null));

    private IReadOnlyList<string>? Key => UniqueKeys.FirstOrDefault(key =>
        key == configuredKey || key.All(name => source.Columns.First(column => column.Name == name).Identifies));

    public void Hide(CatalogColumn column, string reason) => _hidden.TryAdd(column.Name, reason);

    public void HideSecret(CatalogColumn column, string reason)
    {
        Hide(column, reason);
        _secret.Add(column.Name);
    }

    public bool IsSecret(string column) => _secret.Contains(column);

    public bool IsHidden(string column) => _hidden.ContainsKey(column);

    /// <summary>Whether rows are fetched by the column, or it is in a declared foreign key.</summary>
    public bool IsInKey(string column) =>
        Key?.Contains(column) == true || source.ForeignKeys.Any(key => key.Columns.Contains(column));

    public void Mask(CatalogColumn column, MaskPlan mask) => _masked[column.Name] = mask;

    public PlannedTable ToPlanned(int id)
    {
        var shown = Shown.ToList();
        int[] Ids(IEnumerable<string> names) => [.. names.Select(name => shown.FindIndex(column => column.Name == name))];

        Masking? MaskingOf(string name) => _masked.TryGetValue(name, out var masked) && !IsInKey(name)
            ? masked.ToMasking(other => shown.FindIndex(column => column.Name == other))
            : null;

        Column[] columns = [.. shown.Select((column, at) => ToColumn(column, at) with { Masking = MaskingOf(column.Name) })];
        var table = new Table(id, source.Schema, source.Name, columns, Key is { } key ? Ids(key) : [Table.Address])
        {
            Kind = source.Kind,
            Comment = source.Comment,
        };
        return new PlannedTable(table, source, shown, [.. UniqueKeys.Select(Ids)]);
    }

    public static Column ToColumn(CatalogColumn column, int id) =>
        new(id, column.Name, column.Type, column.SqlType)
        {
            Comment = column.Comment,
            IgnoresCase = column.IgnoresCase,
            IgnoresAccents = column.IgnoresAccents,
            IgnoresPadding = column.IgnoresPadding,
            Collation = column.Collation,
            HasOwnCollation = column.HasOwnCollation,
        };
}

/// <summary>A table that will be indexed, with what the catalog knows of it.</summary>
/// <param name="Columns">By column id.</param>
internal sealed record PlannedTable(
    Table Table, CatalogTable Source, IReadOnlyList<CatalogColumn> Columns, IReadOnlyList<int[]> UniqueKeys)
{
    /// <summary>The words of each column's name.</summary>
    public string[][] Stems { get; } = [.. Columns.Select(column => KeyName.Stems(column.Name))];

    /// <summary>The ids of the named columns, or null if one is hidden.</summary>
    public int[]? Find(IEnumerable<string> names)
    {
        int[] ids = [.. names.Select(name => Table.Columns.FirstOrDefault(column => column.Name == name)?.Id ?? -1)];
        return ids.Contains(-1) ? null : ids;
    }

    public bool IsDeclaredUnique(int[] columns) => UniqueKeys.Any(key => key.All(columns.Contains));
}
