using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Lathe.Databases;
using Lathe.Index.Profiles;
using Lathe.Indexer.Catalog.Secrets;
using Lathe.Model.Schema;
using Lathe.Text;
using Lathe.Text.Secrets;

namespace Lathe.Indexer.Catalog.Json;

/// <summary>Gives a table a column for each common key in its JSON. The rest of Lathe takes them for stored columns.</summary>
internal sealed partial class JsonKeys(DatabaseCatalog catalog, SqlDialect sql, SharedKeys shared)
{
    /// <summary>Each is read with a pattern of its own in PostgreSQL, which keeps 32 compiled.</summary>
    private const int MostPerTable = 24;

    /// <summary>Rarer keys are mostly data themselves, as in a map from names to scores.</summary>
    private const double LeastShare = 0.02;

    private const double ShareOfType = 0.6;

    /// <summary>PostgreSQL cuts a longer label off.</summary>
    private const int LongestNameInBytes = 60;

    public static bool HoldsObjects(List<string> sample) =>
        sample.Count > 0 && sample.Count(cell => cell.AsSpan().TrimStart().StartsWith('{')) * 2 >= sample.Count;

    public static string Joined(string[] path) => string.Join('\0', path);

    /// <param name="documents">Sampled cells, by the name of their column.</param>
    /// <param name="isOwned">Whether the table's rows belong to tenants.</param>
    public async Task<Table> AddToAsync(Table table, Dictionary<string, List<string>> documents, bool isOwned)
    {
        if (documents.Count == 0 || Habits.HoldsCopies(table))
        {
            return table;
        }

        var keys = new List<Key>();
        foreach (var document in table.Columns.Where(column => documents.ContainsKey(column.Name) && CanBeRead(column)))
        {
            var allowed = isOwned ? await shared.InAsync(table, document) : null;
            keys.AddRange(KeysIn(table, document, documents[document.Name])
                .Where(key => allowed?.Contains(Joined(key.Path)) != false));
        }

        var columns = table.Columns.ToList();
        var taken = columns.Select(column => Identifiers.Squeeze(column.Name)).ToHashSet();
        foreach (var key in keys.OrderByDescending(key => key.Documents).Take(MostPerTable))
        {
            var own = string.Join('_', key.Path);
            var name = Array.Find(
                [string.Join('_', key.Path.TakeLast(2)), own, $"{key.Document.Name}_{own}"],
                name => Encoding.UTF8.GetByteCount(name) <= LongestNameInBytes && taken.Add(Identifiers.Squeeze(name)));
            if (name is not null)
            {
                columns.Add(ToColumn(columns.Count, name, key));
            }
        }

        return table with { Columns = columns };
    }

    private static IEnumerable<Key> KeysIn(Table table, Column document, List<string> sample)
    {
        // The mask knows more than a key's name does, such as the name beside a value.
        var copies = document.Masking?.Copies is { } fingerprints ? new Copies(fingerprints) : null;
        var keys = sample.SelectMany((cell, row) => JsonScalars.In(SecretMask.Apply(cell, copies) ?? cell)
            .Select(value => (row, value)))
            .GroupBy(each => Joined(each.value.Path))
            .Select(key => new Key(document, [.. key.Select(each => each.value)], key.DistinctBy(each => each.row).Count())
            {
                Lists = key.Where(each => each.value.IsInList).DistinctBy(each => each.row).Count(),
            })
            .ToList();
        var holdsTranslations = keys.TrueForAll(key => Language().IsMatch(key.Path[0]));
        var hasNames = keys.Exists(key => Identifiers.Split(key.Path[^1]) is [.., var last] && NamedValues.HoldsNames(last));
        return keys.Where(key => !holdsTranslations && key.Documents >= LeastShare * sample.Count
            && Array.TrueForAll(key.Path, IsName)
            && !MayBeSecret(table, key) && !(hasNames && key.Path.Any(name => NamedValues.HoldsValues(name))));
    }

    // No engine's paths can hold every character. A key with many digits is an id.
    private static bool IsName(string key) =>
        key is [var first, ..] && char.IsLetter(first) && !char.IsWhiteSpace(key[^1]) && key.Count(char.IsAsciiDigit) <= 2
        && !key.Any(letter => letter is '"' or '\\' or '/' || char.IsControl(letter) || char.IsSurrogate(letter));

    // Taken out of its document, a value loses the names that would have had it masked. Only a slight doubt goes with it.
    private static bool MayBeSecret(Table table, Key key)
    {
        var kind = key.Path.Select(name => SecretNames.OfKey(name))
            .Append(SecretNames.OfColumn(table.Name, string.Join('_', key.Path), ColumnType.Text)).Max();
        var texts = key.Values.ConvertAll(value => value.Text);
        return kind > SecretKind.Doubtful || (kind == SecretKind.Doubtful && texts.TrueForAll(text => text.Length == 0))
            || texts.Exists(text => text.Contains(SecretMask.Mask, StringComparison.Ordinal))
            || SecretValues.Recognize(texts) is not null;
    }

    // Text that spells numbers or dates is typed later, as it is in a stored column.
    private static ColumnType TypeOf(List<JsonScalar> values)
    {
        var numbers = values.FindAll(value => value.Type == JsonTokenType.Number);
        var flags = values.Count(value => value.Type is JsonTokenType.True or JsonTokenType.False);
        var hasQuotedNumbers = values.Exists(value => value.Type == JsonTokenType.String && Numbers.IsNumber(value.Text));
        return flags >= ShareOfType * values.Count ? ColumnType.Boolean
            : numbers.Count < ShareOfType * values.Count || hasQuotedNumbers ? ColumnType.Text
            : numbers.TrueForAll(number => Numbers.IsDigits(number.Text.TrimStart('-'))) ? ColumnType.Integer
            : ColumnType.Decimal;
    }

    [GeneratedRegex("^[a-z]{2}([-_][A-Za-z]{2,4})?$")]
    private static partial Regex Language();

    // Where another cell says what a document is, all of it may be secret.
    private bool CanBeRead(Column document) =>
        (document.Masking is not { } masking
            || (masking.NameColumns.Count == 0 && masking.Rows?.All(rows => rows.Values.Count == 0) != false))
        && document.Type != ColumnType.Xml
        && (catalog.DecodesJsonEscapes || document.SqlType == "jsonb");

    private Column ToColumn(int id, string name, Key key)
    {
        var type = key.Lists >= ShareOfType * key.Documents
            ? ColumnType.Json
            : TypeOf(key.Values.FindAll(value => !value.IsInList));
        return sql.JsonColumn(id, name, type) with
        {
            JsonKey = new JsonKey(key.Document.Id, key.Path),
            Masking = type is ColumnType.Text or ColumnType.Json && key.Document.Masking is { } masking
                ? new Masking([], null)
                {
                    Doubt = SecretNames.OfKey(key.Path[^1]),
                    Copies = masking.Copies,
                    HasLongNumbers = key.Values.Exists(value => CardNumbers.IsLongNumber(value.Text)),
                }
                : null,
        };
    }

    /// <param name="Documents">How many of the sampled documents have it.</param>
    private sealed record Key(Column Document, List<JsonScalar> Values, int Documents)
    {
        /// <summary>In how many it leads to a list.</summary>
        public int Lists { get; init; }

        public string[] Path => Values[0].Path;
    }
}
