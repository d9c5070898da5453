using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog;

/// <summary>Finds, for each table, the one foreign key that says whose its rows are, or the reason why there is none.</summary>
internal sealed class OwnerPaths
{
    private readonly DatabaseSchema _schema;
    private readonly int _tenants;
    private readonly List<ForeignKey>[] _keys;
    private readonly List<ForeignKey>[] _leads;
    private readonly Dictionary<int, ForeignKey> _chosen = [];

    // For each table whose owner is known, its columns that hold the key of the tenant's row.
    private readonly Dictionary<int, HashSet<int>> _tenantIds = [];

    /// <param name="settled">The keys that the configuration chose, by their tables.</param>
    public OwnerPaths(DatabaseSchema schema, int tenants, HashSet<int> shared, Dictionary<int, ForeignKey> settled)
    {
        (_schema, _tenants) = (schema, tenants);
        var declared = schema.ForeignKeys.ToLookup(key => key.Child);
        List<ForeignKey> KeysOf(int table) => table == tenants || shared.Contains(table) ? []
            : settled.TryGetValue(table, out var key) ? [key]
            : [.. declared[table]];
        _keys = [.. schema.Tables.Select(table => KeysOf(table.Id))];
        _leads = [.. _keys.Select(keys => keys.FindAll(key => ReachesTenants(key.Parent, [key.Child])))];
        _tenantIds[tenants] = schema.Tables[tenants].Key is [var id] ? [id] : [];
        while (Array.Find(_leads, IsNewlyClear) is { } leads)
        {
            var key = leads.MinBy(lead => lead.Parent == tenants ? 0 : 1)!;
            (_chosen[key.Child], _tenantIds[key.Child]) = (key, [.. TenantIdsIn(key)]);
        }
    }

    public ForeignKey? KeyOf(int table) => _chosen.GetValueOrDefault(table);

    public string WhyHidden(int table) => "the row policy hides it: " + _leads[table] switch
    {
        [] => $"no foreign key leads to {_schema.Tables[_tenants].Name}. List it in rowPolicy.sharedTables to open it to all",
        [var only] => $"its path leads through {_schema.Tables[only.Parent].Name}, which is hidden",
        var several => $"its paths over {string.Join(" and ", several.Select(Columns))} could lead to different tenants. "
            + "Choose one in rowPolicy.ownerKeys",
    };

    private string Columns(ForeignKey key) =>
        string.Join('+', key.ChildColumns.Select(column => _schema.Tables[key.Child].Columns[column].Name));

    private bool ReachesTenants(int table, HashSet<int> seen) =>
        table == _tenants || (seen.Add(table) && _keys[table].Exists(key => ReachesTenants(key.Parent, seen)));

    // Several keys cannot disagree if they all take the tenant's id from one column.
    private bool IsNewlyClear(List<ForeignKey> leads) => leads is [var first, ..]
        && !_chosen.ContainsKey(first.Child)
        && leads.TrueForAll(key => _tenantIds.ContainsKey(key.Parent))
        && (leads.Count == 1 || leads.Select(TenantIdsIn).Aggregate(Enumerable.Intersect).Any());

    private IEnumerable<int> TenantIdsIn(ForeignKey key) => key.ChildColumns.Zip(key.ParentColumns)
        .Where(pair => key.Guard is null && _tenantIds[key.Parent].Contains(pair.Second))
        .Select(pair => pair.First);
}
