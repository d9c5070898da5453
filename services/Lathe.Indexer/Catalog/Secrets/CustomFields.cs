using Lathe.Databases;
using Lathe.Indexer.Catalog.Keys;
using Lathe.Model.Schema;
using Lathe.Text;
using Lathe.Text.Secrets;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>
/// Finds the rows whose values are secret although they do not name them: they refer to a field that another table defines,
/// or have a flag set. It works from the catalog, so leaving the definitions out of the index exposes nothing.
/// </summary>
internal sealed class CustomFields(List<TablePlan> plans, TableSampler sampler)
{
    private static readonly string[] FieldWords = KeyName.Stems("""
        field customfield attribute attr property prop setting option parameter param variable question definition def key
        preference config column
        """);

    private static readonly string[] ValueTables = KeyName.Stems("value answer response data entry meta");
    private static readonly string[] Contents = ["data", "answer", "content", "text", "string", "response"];
    private static readonly string[] Descriptions = ["title", "caption", "format", "handle", "identifier", "question", "widget"];
    private static readonly string[] Flags = ["secret", "masked", "sensitive", "encrypted", "secure", "secured", "password"];
    private static readonly string[] Set = ["true", "1", "t", "Y", "y", "yes"];

    /// <summary>How a log of changes writes a custom field's id where it otherwise has a column's name.</summary>
    private static readonly string[] Prefixes = ["", "cf_", "customfield_", "custom_field_"];

    private readonly Dictionary<(TablePlan, string), ILookup<SecretKind, string>> _kinds = [];

    private readonly List<(TablePlan Plan, string[] Words)> _definitions =
    [
        .. plans.Where(plan => plan.Source is { Unreadable: null, Kind: not TableKind.View })
            .Select(plan => (Plan: plan, plan.Words))
            .Where(table => table.Words.Any(FieldWords.Contains)),
    ];

    /// <param name="names">The columns of the same table that name the value.</param>
    public async Task<List<MarkedRows>> OfAsync(TablePlan plan, Column value, List<Column> names)
    {
        var rows = new List<MarkedRows>();
        var isValue = KeyValueColumns.HoldsValues(plan.Source.Name, value);
        var isAnswer = Identifiers.Split(value.Name) is [.., var last] && Contents.Contains(last)
            && plan.Words.Any(word => ValueTables.Contains(word) || FieldWords.Contains(word));
        if (!isValue && !isAnswer)
        {
            return rows;
        }

        foreach (var column in plan.Source.Columns.Where(column => column.Name != value.Name))
        {
            foreach (var (parent, key) in DefinitionsOf(plan, column))
            {
                var marked = await MarkedAsync(parent, key, column.Name, [""]);
                rows.AddRange(marked.Select(some => some with { Definitions = parent.Source.Name }));
            }

            rows.AddRange(isValue && IsFlag(column) && !plan.IsSecret(column.Name) ? [new MarkedRows(column.Name, Set)] : []);
        }

        var isLog = isValue && plan.Source.Columns.Any(column => KeyValueColumns.HoldsOldValues(column.Name));
        foreach (var (parent, words) in isLog && rows.TrueForAll(some => some.Values.Length == 0) ? _definitions : [])
        {
            foreach (var name in words[^1].EndsWith("field", StringComparison.Ordinal) ? names : [])
            {
                rows.AddRange(KeyOf(parent) is { } key ? await MarkedAsync(parent, key, name.Name, Prefixes) : []);
            }
        }

        return rows;
    }

    private static bool IsFlag(CatalogColumn column) =>
        column.Type is ColumnType.Boolean or ColumnType.Integer
        && Identifiers.Split(column.Name) is ([_] or ["is", _]) and [.., var word] && Flags.Contains(word);

    private static string? KeyOf(TablePlan plan) => plan.Source.UniqueKeys is [[var only], ..]
        ? only
        : plan.Source.Columns.FirstOrDefault(column => column.Name.Equals("id", StringComparison.OrdinalIgnoreCase))?.Name;

    private static bool Describes(CatalogColumn column) =>
        KeyValueColumns.HoldsNames(column.Name, column.Type)
        || (column.Type == ColumnType.Text && Identifiers.Split(column.Name) is [.., var last] && Descriptions.Contains(last));

    /// <summary>The tables of fields that a column may refer to, each with the column that it refers to.</summary>
    private List<(TablePlan Plan, string Key)> DefinitionsOf(TablePlan child, CatalogColumn column)
    {
        var noun = KeyName.Of(column.Name).Noun;
        if (child.Source.ForeignKeys.FirstOrDefault(key => key.Columns is [var only] && only == column.Name) is { } declared)
        {
            var parents = noun.Any(FieldWords.Contains) ? plans : _definitions.Select(table => table.Plan);
            return
            [
                .. from parent in parents
                   where (parent.Source.Schema, parent.Source.Name) == (declared.ParentSchema, declared.ParentTable)
                   where parent.Source.Unreadable is null
                   select (parent, declared.ParentColumns[0]),
            ];
        }

        // Of custom_fields and form_fields, custom_values.field_id means the one with the more words in common.
        string[] own = [.. noun, .. child.Words];
        var named =
            from table in _definitions
            where noun.Length > 0 && FieldWords.Contains(noun[^1]) && table.Plan != child && KeyOf(table.Plan) is not null
            where string.Concat(table.Words).Contains(noun[^1], StringComparison.Ordinal)
            group (table.Plan, KeyOf(table.Plan)!) by table.Words.Count(own.Contains);
        return [.. named.MaxBy(equals => equals.Key)?.AsEnumerable() ?? []];
    }

    private async Task<IEnumerable<MarkedRows>> MarkedAsync(TablePlan definitions, string key, string column, string[] prefixes)
    {
        if (!_kinds.TryGetValue((definitions, key), out var kinds))
        {
            _kinds[(definitions, key)] = kinds = await ReadKindsAsync(definitions.Source, key);
        }

        // There is an entry for passwords even if no field holds any, to say that one may come to.
        return ((SecretKind[])[SecretKind.Doubtful, SecretKind.Likely, SecretKind.Password])
            .Where(kind => kind == SecretKind.Password || kinds.Contains(kind))
            .Select(kind => new MarkedRows(
                column, [.. kinds[kind].Order(StringComparer.Ordinal).SelectMany(_ => prefixes, (id, prefix) => prefix + id)],
                    kind));
    }

    private async Task<ILookup<SecretKind, string>> ReadKindsAsync(CatalogTable table, string key)
    {
        var readable = table.Columns.Where(column => column.Unreadable is null).ToList();
        var told = readable.FindAll(column => Describes(column) || IsFlag(column));
        var rows = told.Count > 0 && readable.Find(column => column.Name == key) is { } id
            ? await sampler.DefinitionsAsync(table, [id, .. told])
            : [];
        SecretKind KindOf(CatalogColumn column, string? cell) =>
            IsFlag(column) ? (Set.Contains(cell) ? SecretKind.Password : SecretKind.None) : SecretNames.OfKey(cell);
        return rows.Where(row => row[0] is not null).ToLookup(
            row => told.Zip(row.Skip(1), KindOf).Max() is var kind && kind > SecretKind.Likely ? SecretKind.Password : kind,
            row => row[0]!);
    }
}
