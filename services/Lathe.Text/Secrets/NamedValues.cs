namespace Lathe.Text.Secrets;

/// <summary>Judges a value by the name that it is kept under: in a key/value table, or in a pair within a cell.</summary>
public static class NamedValues
{
    private const int MostWordsInName = 4;

    private static readonly HashSet<string> Switches =
        new(["", "0", "1", "true", "false", "yes", "no", "on", "off", "null", "nil", "none", "~", "[]", "{}", "\"\""],
            StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> NameWords = new(
        [
            "name", "key", "k", "setting", "option", "param", "parameter", "field", "attribute", "property", "variable", "var",
            "column", "path", "header",
        ],
        StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> ValueWords =
        new(["val", "v", "old", "new", "before", "after", "from", "to"], StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a column or key that is called this holds the names of values.</summary>
    public static bool HoldsNames(ReadOnlySpan<char> word) => NameWords.GetAlternateLookup<ReadOnlySpan<char>>().Contains(word);

    /// <summary>Whether a column or key that is called this holds values that are named elsewhere.</summary>
    public static bool HoldsValues(ReadOnlySpan<char> name) =>
        name.Contains("value", StringComparison.OrdinalIgnoreCase) || name.EndsWith("_val", StringComparison.OrdinalIgnoreCase)
        || ValueWords.GetAlternateLookup<ReadOnlySpan<char>>().Contains(name);

    public static bool IsSecret(ReadOnlySpan<char> name, ReadOnlySpan<char> value) =>
        name.Count(' ') < MostWordsInName && IsSecret(SecretNames.OfKey(name), value);

    internal static void Find(ReadOnlySpan<char> text, ref List<Range>? secrets)
    {
        if (!Pairs.MayBeIn(text))
        {
            return;
        }

        var pairs = Pairs.In(text);
        var kindsOfRecords = KindsOfRecords(text, pairs);
        var masked = 0;
        foreach (var pair in pairs)
        {
            var kind = SecretNames.OfKey(text[pair.Name]);
            if (kind == SecretKind.None && kindsOfRecords is not null && HoldsValues(text[pair.Name]))
            {
                // A log may keep a row's changes in an object of their own, just after the row's name.
                kind = kindsOfRecords.TryGetValue(pair.Record, out var own) ? own
                    : kindsOfRecords.TryGetValue(pair.Record - 1, out var outer) && IsNested(text, pairs, pair) ? outer
                    : SecretKind.None;
            }

            if (kind == SecretKind.None || pair.ValueStart <= masked)
            {
                continue;
            }

            var (place, style) = Pairs.ValueOf(text, pair, mayBeNested: kind != SecretKind.Doubtful);
            if (style == PairStyle.Data ? IsSecret(kind, text[place]) : IsSecretInProse(kind, text[place], text[place.End..]))
            {
                (secrets ??= []).Add(place);
                masked = place.End.Value;
            }
        }
    }

    private static bool IsNested(ReadOnlySpan<char> text, List<Pair> pairs, Pair pair) =>
        pairs.FindLastIndex(other => other.Record < pair.Record) is >= 0 and var before
        && text[pairs[before].ValueStart..].TrimStart().StartsWith('{');

    // {"name": "DB_PASSWORD", "value": "..."} is a row of a key/value table.
    private static Dictionary<int, SecretKind>? KindsOfRecords(ReadOnlySpan<char> text, List<Pair> pairs)
    {
        Dictionary<int, SecretKind>? kinds = null;
        foreach (var pair in pairs)
        {
            var name = text[pair.Name];
            if (HoldsNames(name[(name.LastIndexOf('_') + 1)..])
                && SecretNames.OfKey(text[Pairs.ValueOf(text, pair, mayBeNested: false).Place]) is var kind
                && kind != SecretKind.None)
            {
                (kinds ??= [])[pair.Record] = kind;
            }
        }

        return kinds;
    }

    public static bool IsSecret(SecretKind kind, ReadOnlySpan<char> value) => kind switch
    {
        SecretKind.None => false,

        // A document under such a name is judged by the names in it.
        SecretKind.Doubtful => value is not ['{' or '[', ..] && SecretShapes.LooksRandom(value.Trim('"')),
        _ => !Switches.GetAlternateLookup<ReadOnlySpan<char>>().Contains(value.Trim()),
    };

    // "Password: tulip" gives one away, and "The Secret: a memoir" and "Password: how to reset it" do not.
    private static bool IsSecretInProse(SecretKind kind, ReadOnlySpan<char> word, ReadOnlySpan<char> after) =>
        IsSecret(kind, word) && kind switch
        {
            SecretKind.Password => word.ContainsAnyInRange('0', '9') || after is [] or ['\r' or '\n' or '"' or '\'', ..],
            SecretKind.Card or SecretKind.Identity => word.ContainsAnyInRange('0', '9'),
            _ => SecretShapes.LooksRandom(word),
        };
}
