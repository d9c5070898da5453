using Lathe.Databases;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Json;

/// <summary>
/// Every tenant sees the schema, so none of it may come from one tenant's rows. A key that several tenants' documents have
/// comes from the application.
/// </summary>
internal sealed class SharedKeys(ISnapshot snapshot, SqlDialect sql, DatabaseSchema schema, CancellationToken cancellation)
{
    private const int FewestTenants = 3;
    private const int RowsRead = 100_000;
    private const int RowsOfTenant = 20;
    private const int RowsKept = 2_000;
    private const int CellLength = 8_000;

    /// <summary>The paths, as <see cref="JsonKeys.Joined"/> writes them.</summary>
    public async Task<HashSet<string>> InAsync(Table table, Column document)
    {
        var path = schema.RowPolicy!.PathFrom(table.Id, schema).ToList();
        var tenant = schema.Tables[schema.RowPolicy.Table].Columns[schema.RowPolicy.Column];
        var cell = sql.AsText(sql.Text($"t0.{sql.Name(document.Name)}", document), null);
        var statement = $"""
            SELECT numbered.tenant, numbered.cell
            FROM (SELECT head.tenant, head.cell, ROW_NUMBER() OVER (PARTITION BY head.tenant) AS place
                  FROM (SELECT {sql.AsText($"t{path.Count}.{sql.Name(tenant.Name)}", tenant)} AS tenant,
                               substr({cell}, 1, {CellLength}) AS cell
                        FROM {sql.From(table)} t0 {string.Join(' ', path.Select(JoinOf))} LIMIT {RowsRead}) head
                  WHERE head.cell IS NOT NULL) numbered
            WHERE numbered.place <= {RowsOfTenant} LIMIT {RowsKept}
            """;
        var rows = (await snapshot.QueryAsync([statement], cancellation))[0];
        return
        [
            .. from row in rows
               from scalar in JsonScalars.In(row[1]!)
               group row[0] by JsonKeys.Joined(scalar.Path) into tenants
               where tenants.Distinct().Count() >= FewestTenants
               select tenants.Key,
        ];
    }

    private string JoinOf(ForeignKey key, int step)
    {
        var (child, parent) = (schema.Tables[key.Child], schema.Tables[key.Parent]);
        var tests = key.ChildColumns.Zip(key.ParentColumns, (from, to) => sql.Joins(
            $"t{step + 1}.{sql.Name(parent.Columns[to].Name)}", parent.Columns[to],
            $"t{step}.{sql.Name(child.Columns[from].Name)}", child.Columns[from]));
        if (key.Guard is { } guard && child.Columns[guard.Column] is var type)
        {
            tests = tests.Append($"{sql.AsText($"t{step}.{sql.Name(type.Name)}", type)} = {sql.Literal(guard.Value)}");
        }

        return $"JOIN {sql.From(parent)} t{step + 1} ON {string.Join(" AND ", tests)}";
    }
}
