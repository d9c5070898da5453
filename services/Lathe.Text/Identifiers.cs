using System.Text.RegularExpressions;

namespace Lathe.Text;

/// <summary>The words in the name of a table or column.</summary>
public static partial class Identifiers
{
    /// <summary>Splits on punctuation, letter case and digits: <c>HTTPStatus_code2</c> is http, status, code, 2.</summary>
    public static string[] Split(string identifier) => Tokenizer.Terms(WordBreaks().Replace(identifier, " "));

    /// <summary>The name's letters and digits alone, in lower case and with its abbreviations written out.</summary>
    public static string Squeeze(string identifier) => string.Concat(Readable(identifier).Where(char.IsLetterOrDigit));

    /// <summary>The name as a person would write it in a sentence.</summary>
    public static string Readable(string identifier)
    {
        var words = WordBreaks().Replace(identifier, " ").Split([' ', '_', '.', '-'], StringSplitOptions.RemoveEmptyEntries);
        return words.Length == 0 ? identifier : string.Join(' ', words.Select(InFull));
    }

    /// <summary>A table's name without a prefix that only says what kind of table it is, such as <c>tbl_</c>.</summary>
    public static string Bare(string table) => KindOfTable().Replace(table, "");

    /// <summary>What a key's column says of the row that it refers to: <c>support_rep_id</c> is "support rep".</summary>
    public static string Role(string column) =>
        Readable(column) is var name && name.EndsWith(" id", StringComparison.Ordinal) ? name[..^3] : name;

    private static string InFull(string word) => Abbreviations.Expand(word.ToLowerInvariant());

    [GeneratedRegex(@"^(?i:tbl|tb|t|dim|fact|fct)(_(?=\p{L})|(?<=\p{Ll}{2})(?=\p{Lu}))")]
    private static partial Regex KindOfTable();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})")]
    private static partial Regex WordBreaks();
}
