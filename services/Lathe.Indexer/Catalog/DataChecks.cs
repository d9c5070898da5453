using System.Globalization;
using Lathe.Databases;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog;

/// <summary>
/// What planning asks of the data, in SQL that both engines accept. It runs at every start, so it reads few rows.
/// </summary>
internal sealed class DataChecks(ISnapshot snapshot, SqlDialect sql, CancellationToken cancellation)
{
    private const int JoinRows = 5_000;
    private const int JoinValues = 200;

    /// <summary>
    /// For each join, the share of a sample of the child's distinct values that the parent has. 0 if there are none.
    /// </summary>
    public async Task<double[]> MeasureAsync(IEnumerable<Join> joins)
    {
        var results = await snapshot.QueryAsync([.. joins.Select(ContainmentSql)], cancellation);
        return [.. results.Select(rows => double.Parse(rows[0][0] ?? "0", CultureInfo.InvariantCulture))];
    }

    /// <summary>Reads the whole table, so it is only for keys whose parent declares nothing.</summary>
    public async Task<bool> IsUniqueAsync(Table table, int[] columns)
    {
        var names = columns.Select(id => Reference("t", table, id)).ToList();
        var repeats = $"""
            SELECT CAST(count(*) AS text) FROM {sql.From(table)} t
            WHERE {string.Join(" AND ", names.Select(name => $"{name} IS NOT NULL"))}
            GROUP BY {string.Join(", ", names)} HAVING count(*) > 1 LIMIT 1
            """;
        return (await snapshot.QueryAsync([repeats], cancellation))[0].Count == 0;
    }

    /// <summary>Where there is no constraint, 0, -1 and the empty string often stand for NULL.</summary>
    private string ContainmentSql(Join join) => $"""
        SELECT CAST(avg(coalesce(
            (SELECT 1 FROM {sql.From(join.Parent.Table)} p
             WHERE {Reference("p", join.Parent.Table, join.ParentColumns[0])} = sample.v LIMIT 1),
            CASE WHEN CAST(sample.v AS text) NOT IN ('0', '-1', '') THEN 0 END)) AS text)
        FROM (SELECT DISTINCT head.v
              FROM (SELECT {Reference("c", join.Child.Table, join.ChildColumns[0])} AS v
                    FROM {sql.From(join.Child.Table)} c LIMIT {JoinRows}) head
              WHERE head.v IS NOT NULL LIMIT {JoinValues}) sample
        """;

    private string Reference(string alias, Table table, int column) => $"{alias}.{sql.Name(table.Columns[column].Name)}";
}
