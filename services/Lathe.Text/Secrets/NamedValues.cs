using System.Text.RegularExpressions;
using Lathe.Model.Schema;

namespace Lathe.Text.Secrets;

/// <summary>Judges a value by the name that it is kept under: in a key/value table, or in a pair within a cell.</summary>
public static partial class NamedValues
{
    private const int MostWordsInName = 6;
    private const int LongestList = 1_000;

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

    /// <summary>The value itself, or the items of a list in JSON or YAML or with commas or spaces between.</summary>
    public static IEnumerable<string> Items(string value) =>
        value.AsSpan().TrimStart() is ['[' or '-', ..] ? ListItem().Matches(value).Select(item => item.Groups["item"].Value)
        : value.Split([',', ';', ' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries) is [var first, _, ..] items
            && Array.TrueForAll(items, item => item.Length == first.Length && item.Any(char.IsAsciiDigit)) ? items
        : [value];

    internal static void Find(ReadOnlySpan<char> text, SecretKind least, SecretKind ofValues, ref List<Range>? secrets)
    {
        if (!Pairs.MayBeIn(text))
        {
            return;
        }

        var pairs = Pairs.In(text);
        var kindsOfRecords = KindsOfRecords(text, pairs);
        var (masked, around) = (0, (Kind: SecretKind.None, End: 0));
        foreach (var (at, pair) in pairs.Index())
        {
            var name = text[pair.Name];
            var kind = SecretNames.OfKey(name);
            if (kind == SecretKind.None && (kindsOfRecords is not null || ofValues != kind) && HoldsValues(name))
            {
                // A log may keep a row's changes in an object of their own, just after the row's name.
                kind = kindsOfRecords?.TryGetValue(pair.Record, out var own) == true ? own
                    : kindsOfRecords?.TryGetValue(pair.Record - 1, out var outer) == true && IsNested(text, pairs, pair) ? outer
                    : ofValues;
            }

            var isInside = pair.ValueStart < around.End;
            kind = isInside && around.Kind > kind && !SecretNames.IsHarmless(name) ? around.Kind : kind;
            if (kind < least || pair.ValueStart <= masked)
            {
                continue;
            }

            var (place, style) = Pairs.ValueOf(text, pair);
            if (at + 1 < pairs.Count && Pairs.Encloses(text, place, pairs[at + 1]))
            {
                // Under "credentials", the user's name is shown and the rest is secret. "data" may be anything.
                var isOutdone = (isInside && around.Kind >= kind) || name is "data";
                around = isOutdone ? around : (kind == SecretKind.Likely ? SecretKind.Doubtful : kind, place.End.Value);
            }
            else if (style == PairStyle.Data
                ? IsSecret(kind, text[place])
                : IsSecretInProse(kind, text[place], text[place.End..]))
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
                && SecretNames.OfKey(text[Pairs.ValueOf(text, pair).Place]) is var kind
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

        SecretKind.Doubtful => ValueLooks.IsRandom(value.Trim('"')) || ListHas(value, item => ValueLooks.IsRandom(item)),
        SecretKind.Likely => ValueLooks.IsOpaque(value.Trim('"')) || ListHas(value, item => ValueLooks.IsOpaque(item)),
        _ => !Switches.GetAlternateLookup<ReadOnlySpan<char>>().Contains(value.Trim()),
    };

    // A document under a doubtful name is judged by the names in it.
    private static bool ListHas(ReadOnlySpan<char> value, Func<string, bool> isSecret) =>
        value.Length <= LongestList && value.ContainsAny(",; \n[") && !value.ContainsAny('{', ':')
        && Items(value.ToString()).Any(isSecret);

    // "Password: tulip" gives one away, and "The Secret: a memoir" and "Password: how to reset it" do not.
    private static bool IsSecretInProse(SecretKind kind, ReadOnlySpan<char> word, ReadOnlySpan<char> after) =>
        IsSecret(kind, word) && kind switch
        {
            SecretKind.Password => word.ContainsAnyInRange('0', '9') || word[1..].ContainsAnyInRange('A', 'Z')
                || after is [] or ['\r' or '\n' or '"' or '\'', ..],
            SecretKind.Card or SecretKind.Identity => word.ContainsAnyInRange('0', '9'),
            SecretKind.Token => ValueLooks.IsMadeUp(word),
            _ => ValueLooks.IsRandom(word),
        };

    [GeneratedRegex("""["'](?<item>[^"']*)["']|(?m:^ *- +(?<item>[^"'\s].*))""", RegexOptions.ExplicitCapture)]
    private static partial Regex ListItem();
}
