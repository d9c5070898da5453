using Lathe.Text;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>The words of a name that people mostly leave out.</summary>
internal static class GenericWords
{
    private static readonly HashSet<string> Words =
    [
        "id", "name", "code", "key", "number", "no", "header", "info", "data", "detail", "tbl", "table", "dim", "fact", "flag",
        "text", "full",
    ];

    public static bool SaysLittle(string word) => Words.Contains(word) || StopWords.Contains(word) || word.Length == 1;
}
