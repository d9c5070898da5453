using Lathe.Databases;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>Reads enough of a table to judge what its columns hold.</summary>
internal sealed class TableSampler(ISnapshot snapshot, SqlDialect sql, CancellationToken cancellation)
{
    private const int Rows = 500;
    private const int CellLength = 8_000;
    private const int RowsOfNames = 200_000;
    private const int Names = 5_000;

    /// <summary>The first rows, and the last by key, which are mostly the newest.</summary>
    public async Task<IReadOnlyList<string?[]>> RowsAsync(Table table, IEnumerable<Column> columns)
    {
        var select = $"SELECT {string.Join(", ", columns.Select(Cell))} FROM {sql.From(table)} t";
        var first = await QueryAsync($"{select} LIMIT {Rows}");
        if (first.Count < Rows || !table.HasKey || table.Kind == TableKind.View)
        {
            return first;
        }

        var order = string.Join(", ", table.Key.Select(id => $"t.{sql.Name(table.Columns[id].Name)} DESC"));
        return [.. first, .. await QueryAsync($"{select} ORDER BY {order} LIMIT {Rows}")];
    }

    /// <summary>One value for each name in a key/value table. A single row of many may be the secret one.</summary>
    public Task<IReadOnlyList<string?[]>> NamedValuesAsync(Table table, Column name, Column value) => QueryAsync($"""
        SELECT head.n, max(head.v)
        FROM (SELECT {Cell(name)} AS n, {Cell(value)} AS v FROM {sql.From(table)} t LIMIT {RowsOfNames}) head
        GROUP BY head.n LIMIT {Names}
        """);

    private string Cell(Column column) =>
        $"substr({sql.AsText(sql.Text($"t.{sql.Name(column.Name)}", column), null)}, 1, {CellLength})";

    private async Task<IReadOnlyList<string?[]>> QueryAsync(string statement) =>
        (await snapshot.QueryAsync([statement], cancellation))[0];
}
