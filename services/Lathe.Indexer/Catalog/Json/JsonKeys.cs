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
internal sealed partial class JsonKeys(DatabaseCatalog catalog, SqlDialect sql)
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

    /// <param name="documents">Sampled cells, by the name of their column.</param>
    public Table AddTo(Table table, Dictionary<string, List<string>> documents)
    {
        if (documents.Count == 0 || Habits.HoldsCopies(table))
        {
            return table;
        }

        var keys = table.Columns.Where(column => documents.ContainsKey(column.Name) && CanBeRead(column))
            .SelectMany(column => KeysIn(table, column, documents[column.Name]))
            .ToList();
        var columns = table.Columns.ToList();
        var taken = columns.Select(column => Identifiers.Squeeze(column.Name)).ToHashSet();
        foreach (var key in keys.OrderByDescending(key => key.Values.Count).Take(MostPerTable))
        {
            var own = string.Join('_', key.Path);
            var name = Array.Find(
                [own, $"{key.Document.Name}_{own}"],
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
        var keys = sample.SelectMany(cell => JsonScalars.In(SecretMask.Apply(cell) ?? cell))
            .GroupBy(scalar => string.Join('\0', scalar.Path), (_, values) => new Key(document, [.. values]))
            .ToList();
        var holdsTranslations = keys.TrueForAll(key => Language().IsMatch(key.Path[0]));
        return keys.Where(key => !holdsTranslations && key.Values.Count >= LeastShare * sample.Count
            && Array.TrueForAll(key.Path, IsName) && !MayBeSecret(table, key));
    }

    // No engine's paths can hold every character. A key with many digits is an id.
    private static bool IsName(string key) =>
        key is [var first, ..] && char.IsLetter(first) && !char.IsWhiteSpace(key[^1]) && key.Count(char.IsAsciiDigit) <= 2
        && !key.Any(letter => letter is '"' or '\\' or '/' || char.IsControl(letter) || char.IsSurrogate(letter));

    // Taken out of its document, a value loses the names that would have had it masked. So even a doubt rules a key out.
    private static bool MayBeSecret(Table table, Key key) =>
        key.Path.Any(name => SecretNames.OfKey(name) != SecretKind.None || NamedValues.HoldsValues(name))
        || SecretNames.OfColumn(table.Name, string.Join('_', key.Path), ColumnType.Text) != SecretKind.None
        || key.Values.Exists(value => value.Text.Contains(SecretMask.Mask, StringComparison.Ordinal))
        || SecretValues.Recognize(key.Values.Select(value => value.Text)) is not null;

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
        document.Masking is null or { NameColumns.Count: 0, Rows: null }
        && document.Type != ColumnType.Xml
        && (catalog.DecodesJsonEscapes || document.SqlType == "jsonb");

    private Column ToColumn(int id, string name, Key key)
    {
        var type = TypeOf(key.Values);
        return sql.JsonColumn(id, name, type) with
        {
            JsonKey = new JsonKey(key.Document.Id, key.Path),
            Masking = type == ColumnType.Text && key.Document.Masking is not null
                ? new Masking([], null) { HasLongNumbers = key.Values.Exists(value => CardNumbers.IsLongNumber(value.Text)) }
                : null,
        };
    }

    private sealed record Key(Column Document, List<JsonScalar> Values)
    {
        public string[] Path => Values[0].Path;
    }
}
