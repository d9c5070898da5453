using Lathe.Databases;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Rechecking;

namespace Lathe.Networker.Results;

/// <summary>
/// Finds the rows of keyless tables that are no longer at their address, as after VACUUM FULL. The join index still knows
/// their parents, and so their foreign-key values.
/// </summary>
internal sealed class MovedRows(IndexReader index, FetchedRows fetched, Recheck recheck)
{
    // A row known only by a key that this many share is not worth looking for.
    private const int MostSiblings = 1_000;

    private readonly HashSet<(int Table, string? Address)> _taken = [];

    /// <param name="rows">Rows of tables that have no key.</param>
    public async Task FindAsync(
        IEnumerable<(Node Node, int Row)> rows,
        IDatabase database,
        CancellationToken cancellation)
    {
        var lost = new List<Sought>();
        foreach (var (node, row) in rows.DistinctBy(row => (row.Node.Table, row.Row)))
        {
            var sought = new Sought(node, row, AnchorsOf(node.Table, row));
            if (!Claim(sought, fetched[node.Table, row]))
            {
                fetched[node.Table, row] = null;
                lost.Add(sought);
            }
        }

        var groups = lost.Where(sought => sought.Anchors.Exists(anchor => anchor.Siblings <= MostSiblings))
            .GroupBy(sought => (sought.Node.Table, string.Join(',', sought.Anchors.Select(anchor => anchor.Column))))
            .ToList();
        if (groups.Count == 0)
        {
            return;
        }

        var results = await database.FetchAsync(groups.ConvertAll(group => FetchFor(group.Key.Table, [.. group])), cancellation);
        foreach (var (group, found) in groups.Zip(results))
        {
            var candidates = found.Select(cells => new FetchedRow(fetched.ColumnsOf(group.Key.Table), cells)).ToList();
            foreach (var sought in group)
            {
                fetched[group.Key.Table, sought.Row] = candidates.Find(candidate => Claim(sought, candidate));
            }
        }
    }

    private RowFetch FetchFor(int table, List<Sought> rows)
    {
        var columns = rows[0].Anchors.ConvertAll(anchor => anchor.Column);
        var values = rows.Select(row => row.Anchors.Select(anchor => anchor.Value).ToArray())
            .DistinctBy(key => string.Join('\0', key));
        return new RowFetch(index.Schema.Tables[table], fetched.ColumnsOf(table), columns, [.. values]);
    }

    private bool Claim(Sought sought, FetchedRow? row) =>
        row is not null
        && sought.Anchors.TrueForAll(anchor => Recheck.AreEqual(anchor.ParentColumn, anchor.Value, row[anchor.Column]))
        && recheck.Matches(sought.Node, row)
        && _taken.Add((sought.Node.Table, row[Table.Address]));

    private List<Anchor> AnchorsOf(int table, int row)
    {
        var anchors = new List<Anchor>();
        foreach (var key in index.Version.Graph.KeysOf(table))
        {
            var (joins, parentTable) = (index.Join(key), index.Schema.Tables[key.Parent]);
            if (joins.ParentOf(row) is var parent and not JoinIndex.NoParent)
            {
                var values = index.Keys(key.Parent).KeyOf(parent);
                for (var part = 0; part < parentTable.Key.Count; part++)
                {
                    for (var pair = 0; pair < key.ParentColumns.Count; pair++)
                    {
                        var (own, theirs) = (key.ChildColumns[pair], key.ParentColumns[pair]);
                        if (theirs == parentTable.Key[part] && !anchors.Exists(anchor => anchor.Column == own))
                        {
                            anchors.Add(new Anchor(own, parentTable.Columns[theirs], values[part], joins.ChildCount(parent)));
                        }
                    }
                }
            }
        }

        return anchors;
    }

    /// <summary>A value that the row had in one of its foreign-key columns.</summary>
    private sealed record Anchor(int Column, Column ParentColumn, string Value, int Siblings);

    private sealed record Sought(Node Node, int Row, List<Anchor> Anchors);
}
