using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>Gathers the schema graph's edges: declared, configured and inferred, less the forbidden.</summary>
internal sealed class ForeignKeyPlanner(
    DatabaseCatalog catalog, List<PlannedTable> tables, SourceOptions options, DataChecks data)
{
    private readonly ILookup<string, PlannedTable> _tablesByName = tables.ToLookup(table => table.Table.Name);

    public async Task<IReadOnlyList<ForeignKey>> PlanAsync()
    {
        var joins = await DeclaredAsync();
        foreach (var key in options.AddForeignKeys)
        {
            joins.Add(await ConfiguredAsync(key));
        }

        if (options.InferForeignKeys)
        {
            joins.AddRange(await new KeyInference(tables, data).InferAsync(joins));
        }

        var forbidden = new NamePatterns("forbidForeignKeys", options.ForbidForeignKeys, catalog, table =>
            table.Columns.Select(column => column.Name)
                .Concat(table.ForeignKeys.Select(key => key.Name))
                .Concat(joins.Where(join => join.Child.Source == table).Select(join => join.Name)));
        return Number(joins
            .DistinctBy(join => join.Identity)
            .Where(join => !join.ChildNames.Append(join.Name).Any(name => forbidden.Covers(join.Child.Source, name))));
    }

    private static List<ForeignKey> Number(IEnumerable<Join> joins)
    {
        var keys = new List<ForeignKey>();
        var taken = new HashSet<string>();
        var ordered = joins
            .OrderBy(join => join.Child.Table.Id)
            .ThenBy(join => join.ChildColumns.Min())
            .ThenBy(join => join.Identity, StringComparer.Ordinal);
        foreach (var join in ordered)
        {
            var name = join.Name;
            for (var suffix = 1; !taken.Add($"{join.Child.Table.Id} {name}"); suffix++)
            {
                name = $"{join.Name}{suffix}";
            }

            keys.Add(new ForeignKey(
                keys.Count, name, join.Child.Table.Id, join.ChildColumns, join.Parent.Table.Id, join.ParentColumns, join.Origin)
            {
                Guard = join.Guard,
            });
        }

        return keys;
    }

    private async Task<List<Join>> DeclaredAsync()
    {
        var joins = new List<Join>();
        foreach (var child in tables)
        {
            foreach (var key in child.Source.ForeignKeys)
            {
                if (Find(key.ParentSchema, key.ParentTable) is { } parent
                    && child.Find(key.Columns) is { } from
                    && parent.Find(key.ParentColumns) is { } to
                    && from.Zip(to).All(pair => AreReadAlike(child, pair.First, parent, pair.Second))
                    && await IsUniqueAsync(parent, to))
                {
                    joins.Add(new Join(child, from, parent, to, KeyOrigin.Declared) { DeclaredName = key.Name });
                }
            }
        }

        return joins;
    }

    private async Task<Join> ConfiguredAsync(ForeignKeyOptions key)
    {
        var names = new ConfiguredNames("addForeignKeys", catalog);
        PlannedTable Indexed(string name) =>
            names.Table(name) is var source && Find(source.Schema, source.Name) is { } table
                ? table
                : throw names.Mistake($"'{name}' is not indexed");
        int[] Shown(PlannedTable table, string[] columns) =>
            table.Find(names.Columns(table.Source, columns))
            ?? throw names.Mistake($"{table.Table.Name} ({string.Join(", ", columns)}) has a column that is not indexed");

        var (child, parent) = (Indexed(key.FromTable), Indexed(key.ToTable));
        var from = Shown(child, key.FromColumns);
        var to = key.ToColumns.Length > 0 ? Shown(parent, key.ToColumns) : parent.UniqueKeys is [var first, ..] ? first : [];
        var what = $"the key from '{key.FromTable}' to '{key.ToTable}'";
        if (from.Length == 0 || from.Length != to.Length)
        {
            throw names.Mistake($"{what} needs as many fromColumns as toColumns, and at least one");
        }

        if (from.Zip(to).Any(pair => !AreReadAlike(child, pair.First, parent, pair.Second)))
        {
            throw names.Mistake($"{what} has a secret column at only one end");
        }

        foreach (var (one, other) in from.Zip(to, (c, p) => (child.Columns[c], parent.Columns[p])))
        {
            if (one.Family != other.Family && !Join.ComparesAsText(one, other))
            {
                throw names.Mistake($"{what} compares {one.Name} ({one.SqlType}) with {other.Name} ({other.SqlType})");
            }
        }

        return await IsUniqueAsync(parent, to)
            ? new Join(child, from, parent, to, KeyOrigin.Configured)
            : throw names.Mistake($"{what} refers to columns whose values are not unique");
    }

    private static bool AreReadAlike(PlannedTable child, int from, PlannedTable parent, int to) =>
        child.Table.Columns[from].OnlyJoins == parent.Table.Columns[to].OnlyJoins;

    private PlannedTable? Find(string schema, string name) =>
        _tablesByName[name].FirstOrDefault(table => table.Table.Schema == schema);

    private async Task<bool> IsUniqueAsync(PlannedTable table, int[] columns) =>
        table.IsDeclaredUnique(columns) || await data.IsUniqueAsync(table.Table, columns);
}
