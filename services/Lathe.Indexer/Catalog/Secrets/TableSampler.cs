using Lathe.Databases;
using Lathe.Model.Schema;
using Lathe.Text.Secrets;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>Reads enough of a table to judge what its columns hold.</summary>
internal sealed class TableSampler(ISnapshot snapshot, SqlDialect sql, CancellationToken cancellation)
{
    public const int Rows = 500;
    private const int ShortestSecretKey = 16;
    private const int UuidLength = 36;
    private const int CellLength = 8_000;
    private const int RowsOfNames = 200_000;
    private const int Names = 5_000;

    /// <summary>The first rows, and the last by key, which are mostly the newest.</summary>
    public async Task<IReadOnlyList<string?[]>> RowsAsync(Table table, IEnumerable<Column> columns, int last = Rows)
    {
        var select = $"SELECT {string.Join(", ", columns.Select(Cell))} FROM {sql.From(table)} t";
        var first = await QueryAsync($"{select} LIMIT {Rows}");
        if (first.Count < Rows || !table.HasKey || table.Kind == TableKind.View)
        {
            return first;
        }

        var order = string.Join(", ", table.Key.Select(id => $"t.{sql.Name(table.Columns[id].Name)} DESC"));
        return [.. first, .. await QueryAsync($"{select} ORDER BY {order} LIMIT {last}")];
    }

    /// <summary>One value for each name in a key/value table. A single row of many may be the secret one.</summary>
    public Task<IReadOnlyList<string?[]>> NamedValuesAsync(Table table, Column name, Column value) => QueryAsync($"""
        SELECT head.n, max(head.v)
        FROM (SELECT {Cell(name)} AS n, {Cell(value)} AS v FROM {sql.From(table)} t LIMIT {RowsOfNames}) head
        GROUP BY head.n LIMIT {Names}
        """);

    public async Task<IEnumerable<string>> DistinctAsync(Table table, Column column) => (await QueryAsync($"""
        SELECT DISTINCT head.v FROM (SELECT {Cell(column)} AS v FROM {sql.From(table)} t LIMIT {RowsOfNames}) head LIMIT {Names}
        """)).Select(row => row[0]).OfType<string>().Order(StringComparer.Ordinal);

    /// <summary>Whether the column is filled in any of the rows.</summary>
    public async Task<bool> HasValueAsync(Table table, Column value, MarkedRows rows) => (await QueryAsync($"""
        SELECT 'x' FROM {sql.From(table)} t WHERE t.{sql.Name(value.Name)} IS NOT NULL
        AND {Cell(table.Columns.First(column => column.Name == rows.Column))}
            IN ({string.Join(", ", rows.Values.Select(sql.Literal))}) LIMIT 1
        """)).Count > 0;

    /// <summary>Some columns of a table that defines fields, which need not be one that is indexed.</summary>
    public Task<IReadOnlyList<string?[]>> DefinitionsAsync(CatalogTable source, IEnumerable<CatalogColumn> columns)
    {
        var table = new Table(0, source.Schema, source.Name, [.. columns.Select(TablePlan.ToColumn)], [Table.Address]);
        return QueryAsync($"SELECT {string.Join(", ", table.Columns.Select(Cell))} FROM {sql.From(table)} t LIMIT {RowsOfNames}");
    }

    /// <summary>Whether any cell of a key has a secret in it. They are all read only if one is long enough.</summary>
    public async Task<bool> HasSecretKeyAsync(Table table, Column column)
    {
        var length = $"length({sql.Text($"t.{sql.Name(column.Name)}", column)})";
        var isLong = $"{length} >= {ShortestSecretKey} AND ({length} <> {UuidLength} OR {Cell(column)} NOT LIKE '%-%-%-%-%')";
        if ((await QueryAsync($"SELECT 'x' FROM {sql.From(table)} t WHERE {isLong} LIMIT 1")).Count == 0)
        {
            return false;
        }

        using var rows = snapshot.Scan(table, [column.Id], cancellation);
        var isFound = false;
        while (rows.Read())
        {
            isFound = isFound || SecretMask.Apply(rows.Text(0)) is not null;
        }

        return isFound;
    }

    private string Cell(Column column) =>
        $"substr({sql.AsText(sql.Text($"t.{sql.Name(column.Name)}", column), null)}, 1, {CellLength})";

    private async Task<IReadOnlyList<string?[]>> QueryAsync(string statement) =>
        (await snapshot.QueryAsync([statement], cancellation))[0];
}
