using Lathe.Databases;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>A unique column that others might refer to.</summary>
/// <param name="type">Narrows it to the rows of one type, which then goes by the type's name.</param>
internal sealed class KeyTarget(PlannedTable table, int column, KeyGuard? type = null)
{
    private const int MostTypes = 50;

    public PlannedTable Table => table;

    public Column Column => table.Table.Columns[column];

    public KeyGuard? Type => type;

    public string[] Words { get; } = KeyName.Stems(type?.Value ?? Identifiers.Bare(table.Table.Name));

    public bool IsPrimary => table.Table.Key is [var key] && key == column;

    /// <summary>What a column's noun may end in: the table's last word, all its words in one, or the key's own noun.</summary>
    public IEnumerable<string> Handles =>
        Words.TakeLast(1).Union([string.Concat(Words), type is null ? string.Concat(KeyName.Of(Column.Name).Noun) : ""]);

    /// <summary>
    /// Every table's unique columns, and each type in a table that several types share, such as <c>IssuePriority</c> in
    /// <c>enumerations</c>.
    /// </summary>
    public static async Task<List<KeyTarget>> AllAsync(List<PlannedTable> tables, DataChecks data)
    {
        var shared = tables
            .Where(table => table.Table.Key is [not Model.Schema.Table.Address])
            .SelectMany(table => table.Table.Columns, (table, column) => (table, column))
            .Where(each => HoldsTypes(each.table, each.column))
            .ToList();
        var types = await data.CommonValuesAsync(shared, MostTypes);
        return
        [
            .. tables.SelectMany(table => table.UniqueKeys.Where(key => key.Length == 1).Select(key => key[0]).Distinct()
                .Select(id => new KeyTarget(table, id))),
            .. shared.Zip(types).SelectMany(pair => pair.Second.Select(value =>
                new KeyTarget(pair.First.table, pair.First.table.Table.Key[0], new KeyGuard(pair.First.column.Id, value)))),
        ];
    }

    public Join From(PlannedTable child, Column reference) =>
        new(child, [reference.Id], table, [column], KeyOrigin.Inferred) { ParentType = type };

    /// <summary>Whether the column's values can be compared with these at all.</summary>
    public bool Accepts(CatalogColumn reference)
    {
        var own = table.Columns[column];
        return Join.ComparesAsText(reference, own)
            || (reference.Family == own.Family && (IsNumber(reference.Type) == IsNumber(own.Type) || reference.SqlType == ""));
    }

    /// <summary><c>group_users</c> ends in "users" but holds none.</summary>
    public bool OnlyRefersTo(string word) =>
        Words.Length > 1 && table.Table.Columns.Any(other =>
            other != Column && KeyName.Of(other.Name) is { KeyWord: "id", Noun: [var only] } && only == word);

    private static bool IsNumber(ColumnType type) => type is ColumnType.Integer or ColumnType.Decimal;

    private static bool HoldsTypes(PlannedTable table, Column column) =>
        column is { Type: ColumnType.Text, HoldsSecrets: false }
        && Identifiers.Split(column.Name) is [.. var before, var last]
        && (last is "type" or "kind" or "discriminator"
            || (last is "role" or "job" or "position" or "profession" or "occupation" && PeopleKeys.HoldsPeople(table)))
        && before.Select(Plural.Stem).All(KeyName.Stems(table.Table.Name).Contains);
}
