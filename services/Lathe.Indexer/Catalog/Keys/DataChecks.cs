using System.Globalization;
using Lathe.Databases;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>Of some different values of a child, how many its parent has.</summary>
internal readonly record struct JoinFit(int Found, int Values);

/// <summary>
/// What planning keys asks of the data, in SQL that every engine accepts. It runs at every change, so it reads few rows.
/// </summary>
internal sealed class DataChecks(ISnapshot snapshot, SqlDialect sql, CancellationToken cancellation)
{
    private const int JoinRows = 5_000;
    private const int JoinValues = 200;

    /// <summary>A type may be rare, or new.</summary>
    private const int TypeRows = 100_000;

    public async Task<JoinFit[]> MeasureAsync(IEnumerable<Join> joins)
    {
        static int Number(string? cell) => int.Parse(cell!, CultureInfo.InvariantCulture);
        var results = await snapshot.QueryAsync([.. joins.Select(FitSql)], cancellation);
        return [.. results.Select(rows => new JoinFit(Number(rows[0][0]), Number(rows[0][1])))];
    }

    /// <summary>For each column, its commonest values.</summary>
    public async Task<List<string[]>> CommonValuesAsync(IEnumerable<(PlannedTable Table, Column Column)> columns, int most)
    {
        var statements = columns.Select(each => $"""
            SELECT head.v FROM (SELECT {Text("t", each.Table.Table, each.Column.Id)} AS v
                                FROM {sql.From(each.Table.Table)} t LIMIT {TypeRows}) head
            WHERE head.v <> '' GROUP BY head.v ORDER BY count(*) DESC, head.v LIMIT {most}
            """);
        return [.. (await snapshot.QueryAsync([.. statements], cancellation)).Select(rows => rows.Select(r => r[0]!).ToArray())];
    }

    /// <summary>For each column, some of the different values in its first rows.</summary>
    public async Task<List<string[]>> FirstValuesAsync(List<(PlannedTable Table, Column Column)> columns)
    {
        var statements = columns.Select(each => $"""
            SELECT DISTINCT head.v FROM (SELECT {Text("t", each.Table.Table, each.Column.Id)} AS v
                                         FROM {sql.From(each.Table.Table)} t LIMIT {JoinRows}) head
            WHERE head.v NOT IN ('0', '-1', '') ORDER BY head.v LIMIT {JoinValues}
            """);
        return [.. (await QueryAsync([.. statements])).Select(rows => rows.Select(row => row[0]!).ToArray())];
    }

    /// <summary>For each key of integers, its ends. Both are 0 if it has none.</summary>
    public async Task<List<(long Least, long Greatest)>> RangesAsync(List<KeyTarget> keys)
    {
        static long Number(string? cell) => long.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : 0;
        string End(string figure, KeyTarget key) =>
            sql.AsText(
                $"(SELECT {figure}({Reference("t", key.Table.Table, key.Column.Id)}) FROM {sql.From(key.Table.Table)} t)", null);
        var results = await QueryAsync([.. keys.Select(key => $"SELECT {End("min", key)}, {End("max", key)}")]);
        return [.. results.Select(rows => (Number(rows[0][0]), Number(rows[0][1])))];
    }

    /// <summary>For each of some values of a key, what the parent's row has in the given columns, with dots between.</summary>
    public async Task<Dictionary<string, string>> NamesAsync(Join lookup, List<Column> columns, string[] values)
    {
        if (columns.Count == 0 || values.Length == 0)
        {
            return [];
        }

        var parent = lookup.Parent.Table;
        var key = Text("p", parent, lookup.ParentColumns[0]);
        var select = $"""
            SELECT {key}, {string.Join(", ", columns.Select(column => Text("p", parent, column.Id)))}
            FROM {sql.From(parent)} p WHERE {key} IN ({string.Join(", ", values.Select(sql.Literal))})
            """;
        return (await snapshot.QueryAsync([select], cancellation))[0]
            .DistinctBy(row => row[0]).ToDictionary(row => row[0]!, row => string.Join('.', row[1..]));
    }

    /// <summary>Reads the whole table, so it is only for keys whose parent declares nothing.</summary>
    public async Task<bool> IsUniqueAsync(Table table, int[] columns)
    {
        var names = columns.Select(id => Reference("t", table, id)).ToList();
        var repeats = $"""
            SELECT {sql.AsText("count(*)", null)} FROM {sql.From(table)} t
            WHERE {string.Join(" AND ", names.Select(name => $"{name} IS NOT NULL"))}
            GROUP BY {string.Join(", ", names)} HAVING count(*) > 1 LIMIT 1
            """;
        return (await snapshot.QueryAsync([repeats], cancellation))[0].Count == 0;
    }

    private async Task<IReadOnlyList<IReadOnlyList<string?[]>>> QueryAsync(string[] statements) =>
        statements.Length == 0 ? [] : await snapshot.QueryAsync(statements, cancellation);

    private string Text(string alias, Table table, int id) => sql.AsText(Reference(alias, table, id), table.Columns[id]);

    private string FitSql(Join join)
    {
        var parent = join.Parent.Table;
        var ofType = join.ParentType is { } type
            ? $" AND {Text("p", parent, type.Column)} = {sql.Literal(type.Value)}"
            : "";
        var children = Array.ConvertAll(join.ChildColumns, id => join.Child.Table.Columns[id]);
        var (key, value) = (Text("p", parent, join.ParentColumns[0]), sql.AsText("s.v0", children[0]));
        var equalities = join.ParentColumns.Select((id, at) =>
            $"{Reference("p", parent, id)} = {sql.Referring($"s.v{at}", children[at], parent.Columns[id])}");

        // No index serves a cast, so the parent is then read once rather than once for each value.
        var isFound = Join.ComparesAsText(join.Child.Columns[join.ChildColumns[0]], join.Parent.Columns[join.ParentColumns[0]])
            ? $"""
                {value} IN (SELECT {key} FROM {sql.From(parent)} p
                            WHERE {key} IN (SELECT {sql.AsText("v0", children[0])} FROM lathe_sample){ofType})
                """
            : $"""
                (SELECT 1 FROM {sql.From(parent)} p
                 WHERE {string.Join(" AND ", equalities)}{ofType} LIMIT 1) = 1
                """;

        // Where there is no constraint, 0, -1 and the empty string often stand for NULL.
        return $"""
            WITH lathe_sample AS ({SampleSql(join)})
            SELECT {sql.AsText("coalesce(sum(fit), 0)", null)}, {sql.AsText("count(fit)", null)}
            FROM (SELECT CASE WHEN {isFound} THEN 1 WHEN {value} NOT IN ('0', '-1', '') THEN 0 END AS fit
                  FROM lathe_sample s) fits
            """;
    }

    private string SampleSql(Join join)
    {
        var child = join.Child.Table;
        var cells = join.ChildColumns.Select((id, at) => $"{Reference("c", child, id)} AS v{at}").ToList();
        var values = join.ChildColumns.Select((_, at) => $"head.v{at}").ToList();
        var tests = values.ConvertAll(value => $"{value} IS NOT NULL");
        if (join.Guard is { } guard)
        {
            cells.Add($"{Text("c", child, guard.Column)} AS guard");
            tests.Add($"head.guard = {sql.Literal(guard.Value)}");
        }

        return $"""
            SELECT DISTINCT {string.Join(", ", values)}
            FROM (SELECT {string.Join(", ", cells)} FROM {sql.From(child)} c
                  LIMIT {(join.Guard is null ? JoinRows : TypeRows)}) head
            WHERE {string.Join(" AND ", tests)} LIMIT {JoinValues}
            """;
    }

    private string Reference(string alias, Table table, int column) => $"{alias}.{sql.Name(table.Columns[column].Name)}";
}
