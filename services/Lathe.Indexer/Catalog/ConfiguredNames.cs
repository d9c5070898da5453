using Lathe.Databases;
using Lathe.Model;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog;

/// <summary>Finds the one table or column that a setting names. Letter case matters only where it must.</summary>
internal sealed class ConfiguredNames(string setting, DatabaseCatalog catalog)
{
    public CatalogTable Table(string name) =>
        Find(catalog.Tables, name, table => [table.Name, $"{table.Schema}.{table.Name}"]) switch
        {
            [var table] => table,
            [] => throw Mistake($"there is no table or view named '{name}'"),
            var several =>
                throw Mistake($"'{name}' could be {string.Join(" or ", several.Select(t => $"{t.Schema}.{t.Name}").Order())}"),
        };

    public string[] Columns(CatalogTable table, IEnumerable<string> names) =>
    [
        .. names.Select(name => Find(table.Columns, name, column => [column.Name]) is [var column]
            ? column.Name
            : throw Mistake($"'{table.Name}' has no column named '{name}'")),
    ];

    public LatheException Mistake(string what) => new(Fault.InvalidConfiguration, $"{setting}: {what}.");

    private static List<T> Find<T>(IReadOnlyList<T> items, string name, Func<T, string[]> spellings)
    {
        var exact = items.Where(item => spellings(item).Contains(name)).ToList();
        return exact.Count > 0
            ? exact
            : [.. items.Where(item => spellings(item).Contains(name, StringComparer.OrdinalIgnoreCase))];
    }
}
