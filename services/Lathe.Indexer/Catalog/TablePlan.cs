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
    private readonly HashSet<string> _excluded = [];
    private readonly HashSet<string> _secret = [];
    private readonly HashSet<string> _onlyJoin = [];

    public CatalogTable Source => source;

    /// <summary>The stems of the words in its name.</summary>
    public string[] Words { get; } = KeyName.Stems(source.Name);

    /// <summary>By the name of their column.</summary>
    public Dictionary<string, MaskPlan> Masks { get; } = [];

    /// <summary>For each column of text or JSON, those of its sampled cells that are not empty, if most are objects.</summary>
    public Dictionary<string, List<string>> Documents { get; } = [];

    public IEnumerable<CatalogColumn> Secrets => source.Columns.Where(column => _secret.Contains(column.Name));

    public string? WhySkipped =>
        excluded
        ?? (source.Columns.All(column => IsHidden(column.Name) && !_onlyJoin.Contains(column.Name))
            ? "none of its columns can be shown"
            : null)
        ?? (Key is null && !source.HasAddress ? "it has no key that can be read" : null);

    public IEnumerable<Skipped> Skipped => WhySkipped is { } reason
        ? [new Skipped(source.Schema, source.Name, null, reason)]
        : source.Columns
            .Where(column => _hidden.ContainsKey(column.Name))
            .Select(column => new Skipped(source.Schema, source.Name, column.Name, _hidden[column.Name]));

    private IEnumerable<IReadOnlyList<string>> UniqueKeys =>
        (configuredKey is null ? source.UniqueKeys : source.UniqueKeys.Prepend(configuredKey))
            .Where(key => !key.Any(name => IsHidden(name) || Masks.GetValueOrDefault(name)?.Own.Reason is not null));

    private IReadOnlyList<string>? Key => UniqueKeys.FirstOrDefault(key =>
        key == configuredKey || key.All(name => source.Columns.First(column => column.Name == name).Identifies));

    /// <summary>Leaves out a column that the configuration or the role's rights rule out. It is never read.</summary>
    public void Exclude(string column, string reason)
    {
        _hidden.TryAdd(column, reason);
        _excluded.Add(column);
    }

    public void HideSecret(string column, string reason)
    {
        _hidden.TryAdd(column, reason);
        _secret.Add(column);
    }

    public void KeepForJoins(string column) => _onlyJoin.Add(column);

    public bool CanJoinBy(string column) => IsSecret(column) && !IsExcluded(column);

    public bool IsExcluded(string column) => _excluded.Contains(column);

    public bool IsSecret(string column) => _secret.Contains(column);

    public bool IsHidden(string column) => _hidden.ContainsKey(column);

    /// <summary>Whether rows are fetched by the column, or it is in a declared foreign key.</summary>
    public bool IsInKey(string column) =>
        Key?.Contains(column) == true || source.ForeignKeys.Any(key => key.Columns.Contains(column));

    public PlannedTable ToPlanned(int id)
    {
        var shown = source.Columns.Where(column => !IsHidden(column.Name) || _onlyJoin.Contains(column.Name)).ToList();
        int[] Ids(IEnumerable<string> names) => [.. names.Select(name => shown.FindIndex(column => column.Name == name))];

        // A column that others were to be masked by may have been hidden since.
        Masking? MaskingOf(string name) =>
            _onlyJoin.Contains(name) ? new Masking([], "it is hidden, and only used to join") { OnlyJoins = true }
            : IsInKey(name) ? null
            : Masks.GetValueOrDefault(name)?.Among(other => !IsHidden(other)).ToMasking(other => Ids([other])[0]);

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

    public bool IsDeclaredUnique(int[] columns) =>
        UniqueKeys.Concat(Source.UniqueKeys.Select(Find).OfType<int[]>()).Any(key => key.All(columns.Contains));
}
