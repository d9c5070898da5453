namespace Lathe.Text;

/// <summary>English plurals, as far as spelling alone can tell.</summary>
public static class Plural
{
    public static string Of(string noun) => noun switch
    {
        [.., not ('a' or 'e' or 'i' or 'o' or 'u'), 'y'] => noun[..^1] + "ies",
        [.., 's' or 'x' or 'z'] or [.., 'c' or 's', 'h'] => noun + "es",
        _ => noun + "s",
    };

    public static bool HasEnding(string noun) => noun is [.., not 's', 's'];

    /// <summary>The nouns of which this may be the plural, the likeliest first.</summary>
    public static string[] Singulars(string word) => word switch
    {
        [_, _, .., 'i', 'e', 's'] => [word[..^3] + "y", word[..^1]],
        [_, _, .., 's' or 'x' or 'z' or 'h', 'e', 's'] => [word[..^1], word[..^2]],
        [_, _, .., not 's', 's'] => [word[..^1]],
        _ => [],
    };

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
}
