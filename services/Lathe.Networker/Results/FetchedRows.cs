using Lathe.Databases;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Networker.Rechecking;

namespace Lathe.Networker.Results;

/// <summary>A row as the database has it now. Only the columns that were asked for can be read.</summary>
internal sealed class FetchedRow(List<int> columns, string?[] cells)
{
    public string? this[int column] => cells[columns.IndexOf(column)];
}

/// <summary>Gathers the rows that a response needs, and fetches them by key in one round trip.</summary>
internal sealed class FetchedRows(IndexReader index)
{
    private const int KeysPerStatement = 500;

    private readonly Dictionary<int, Wanted> _wanted = [];
    private readonly Dictionary<(int Table, int Row), FetchedRow> _rows = [];
    private readonly OwnerCheck _owners = new(index);

    /// <summary>Null if the row is no longer there, or no longer the tenant's.</summary>
    public FetchedRow? this[int table, int row]
    {
        get => _rows.GetValueOrDefault((table, row)) is { } fresh && _owners.Passes(table, row, fresh, this) ? fresh : null;
        set => _rows[(table, row)] = value!;
    }

    public void Want(int table, IEnumerable<int> rows, IEnumerable<int> columns)
    {
        List<int> listed = [.. rows];
        foreach (var need in _owners.Needs(table, listed).Prepend((Table: table, Rows: listed, Columns: columns)))
        {
            if (!_wanted.TryGetValue(need.Table, out var wanted))
            {
                _wanted[need.Table] = wanted = new Wanted([.. index.Schema.Tables[need.Table].Key], []);
            }

            wanted.Rows.UnionWith(need.Rows);
            foreach (var column in need.Columns)
            {
                if (!wanted.Columns.Contains(column))
                {
                    wanted.Columns.Add(column);
                }
            }
        }
    }

    public List<int> ColumnsOf(int table) => _wanted[table].Columns;

    public async Task FetchAsync(IDatabase database, CancellationToken cancellation)
    {
        var tables = _wanted.SelectMany(table => table.Value.Rows.Chunk(KeysPerStatement), (table, rows) =>
        {
            var keys = rows.Select(row => (Row: row, Key: index.Keys(table.Key).KeyOf(row))).ToList();
            return (Table: index.Schema.Tables[table.Key], table.Value.Columns, Keys: keys);
        }).ToList();
        if (tables.Count == 0)
        {
            return;
        }

        var results = await database.FetchAsync(
            tables.ConvertAll(wanted => new RowFetch(
                wanted.Table,
                wanted.Columns,
                wanted.Table.Key,
                wanted.Keys.ConvertAll(row => row.Key))),
            cancellation);
        foreach (var ((table, columns, keys), found) in tables.Zip(results))
        {
            var byKey = found.ToLookup(cells => Flatten(cells.AsSpan(0, table.Key.Count)));
            foreach (var (row, key) in keys)
            {
                if (byKey[Flatten(key)].FirstOrDefault() is { } cells)
                {
                    _rows[(table.Id, row)] = new FetchedRow(columns, cells);
                }
            }
        }
    }

    private static string Flatten(ReadOnlySpan<string?> key) => key is [{ } only] ? only : string.Join('\0', key);

    /// <param name="Columns">Those of the <see cref="Table.Key"/> first.</param>
    private sealed record Wanted(List<int> Columns, HashSet<int> Rows);
}
