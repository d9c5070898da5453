namespace Lathe.Indexer.Catalog;

/// <summary>The words of a name, so that <c>OrderItems</c> and <c>order_item</c> can be told to mean the same.</summary>
internal static class NameWords
{
    /// <summary>Splits at punctuation, at digits and where the case changes. The words are in lower case.</summary>
    public static string[] Split(string name)
    {
        var words = new List<string>();
        var start = 0;
        for (var at = 0; at <= name.Length; at++)
        {
            var isSeparator = at == name.Length || !char.IsLetterOrDigit(name[at]);
            if (isSeparator || (at > start && BeginsWord(name, at)))
            {
                if (at > start)
                {
                    words.Add(name[start..at].ToLowerInvariant());
                }

                start = isSeparator ? at + 1 : at;
            }
        }

        return [.. words];
    }

    /// <summary>
    /// One form for a noun's singular and plural. It need not be a word: both "movie" and "movies" give "movy".
    /// </summary>
    public static string Stem(string word)
    {
        var singular = word switch
        {
            "people" => "person",
            "children" => "child",
            [.., 'm', 'e', 'n'] => word[..^2] + "an",
            _ => word,
        };
        var stem = singular.Length > 3 ? singular.TrimEnd('s', 'e') : singular;
        return stem switch
        {
            [.., 'i'] => stem[..^1] + "y",
            { Length: < 3 } => singular.Length > 3 ? singular[..3] : singular,
            _ => stem,
        };
    }

    private static bool BeginsWord(string name, int at) =>
        char.IsDigit(name[at]) != char.IsDigit(name[at - 1])
        || (char.IsUpper(name[at]) && (char.IsLower(name[at - 1]) || (at + 1 < name.Length && char.IsLower(name[at + 1]))));
}
