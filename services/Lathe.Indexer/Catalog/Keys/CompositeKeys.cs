using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>Finds the tables that repeat all the columns of another's composite key.</summary>
internal sealed class CompositeKeys(List<PlannedTable> tables, IEnumerable<Join> known)
{
    /// <summary>Two tables that both have such a column each mean their own.</summary>
    private static readonly string[] OwnNames = ["id", "no", "number", "code", "key", "name", "seq", "position"];

    private readonly ILookup<int, Join> _known = known.ToLookup(join => join.Child.Table.Id);

    public IEnumerable<KeyCandidate> Candidates() =>
        from parent in tables
        from key in parent.UniqueKeys.Take(1)
        where key.Length > 1 && !Array.TrueForAll(key, id => IsReference(parent, id))
        from child in tables
        where child != parent && !AreJoined(child, parent) && !AreJoined(parent, child)
        let columns = key.Select(id => Counterpart(child, parent, parent.Columns[id].Name, parent.Columns[id].Family)).ToArray()
        where Array.TrueForAll(columns, column => column is not null)
        let ids = Array.ConvertAll(columns, column => column!.Id)
        where ids.Distinct().Count() == ids.Length && !Array.TrueForAll(ids, id => IsReference(child, id))
        let isNamed = Array.Exists(columns, column => Names(column!, parent))

        // Tables of facts about the same things share columns, so a declared key's column needs a name to point elsewhere too.
        where isNamed || !child.Source.ForeignKeys.Any(other => columns.Any(column => other.Columns.Contains(column!.Name)))

        // Tables with the same key are siblings, unless a column's name says which is the parent.
        where !child.IsDeclaredUnique(ids) || (isNamed && !Array.Exists(columns, column => Names(column!, child)))
        select new KeyCandidate(new Join(child, ids, parent, key, KeyOrigin.Inferred), isNamed ? 2 : 1);

    private static bool Names(Column column, PlannedTable table) =>
        KeyName.Stems(table.Table.Name) is [.., var last] && KeyName.Stems(column.Name).Contains(last);

    /// <summary>Elsewhere <c>orders.no</c> is <c>order_no</c>, and <c>orders.region</c> may keep its name.</summary>
    private static Column? Counterpart(PlannedTable child, PlannedTable parent, string name, string family)
    {
        var (words, table) = (KeyName.Stems(name), KeyName.Stems(Identifiers.Bare(parent.Table.Name)));
        string[][] spellings =
        [
            [.. table, .. words], [.. table.TakeLast(1), .. words],
            OwnNames.Contains(name, StringComparer.OrdinalIgnoreCase) ? [] : words,
        ];
        return spellings.Where(spelling => spelling.Length > 0)
            .SelectMany(spelling => child.Table.Columns.Where(column =>
                child.Columns[column.Id].Family == family && !column.HoldsSecrets
                && child.Stems[column.Id].SequenceEqual(spelling)))
            .FirstOrDefault();
    }

    private bool AreJoined(PlannedTable child, PlannedTable parent) =>
        _known[child.Table.Id].Any(join => join.Parent == parent && join.Origin != KeyOrigin.Inferred);

    private bool IsReference(PlannedTable table, int column) =>
        _known[table.Table.Id].Any(join => join.ChildColumns.Contains(column));
}
