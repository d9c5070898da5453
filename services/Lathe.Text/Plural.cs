namespace Lathe.Text;

/// <summary>English plurals, as far as spelling alone can tell.</summary>
public static class Plural
{
    private static readonly string[] Uncountable =
    [
        "people",
        "staff",
        "cast",
        "crew",
        "data",
        "info",
        "history",
        "prose",
        "text",
    ];
    private static readonly string[] Unchanged = ["us", "is", "series", "species", "news"];

    public static string Of(string noun) =>
        noun switch
        {
            [.., not ('a' or 'e' or 'i' or 'o' or 'u'), 'y'] => noun[..^1] + "ies",
            [.., 'q', 'u', 'i', 'z'] => noun + "zes",
            [.., 's' or 'x' or 'z'] or [.., 'c' or 's', 'h'] => noun + "es",
            _ => noun + "s",
        };

    /// <summary>
    /// A name as several of its thing, whether it was one or several: "person" and "people" both give "people".
    /// </summary>
    public static string Several(string name) =>
        name switch
        {
            _ when name.EndsWith("person", StringComparison.Ordinal) => name[..^6] + "people",
            _ when (HasEnding(name) && Singular(name) != name)
                    || Uncountable.Any(word => name.EndsWith(word, StringComparison.Ordinal)) => name,
            [.., 's'] and not [.., 's' or 'u', 's'] => name,
            [.., >= 'a' and <= 'z'] => Of(name),
            _ => name + " rows",
        };

    /// <summary>A name as one of its thing.</summary>
    public static string Singular(string name) =>
        name switch
        {
            _ when name.EndsWith("people", StringComparison.Ordinal) => name[..^6] + "person",
            _ when Unchanged.Any(word => name.EndsWith(word, StringComparison.Ordinal)) => name,
            _ when name.EndsWith("movies", StringComparison.Ordinal) => name[..^1],
            [.., 's', 's', 'e', 's']
            or [.., 'x', 'e', 's']
            or [.., 'c' or 's', 'h', 'e', 's']
            or [.., not 'o', 'u', 's', 'e', 's'] => name[..^2],
            _ => Singulars(name).FirstOrDefault() ?? name,
        };

    public static bool HasEnding(string noun) => noun is [.., not 's', 's'];

    /// <summary>The nouns of which this may be the plural, the likeliest first.</summary>
    public static string[] Singulars(string word) =>
        word switch
        {
            [_, _, .., 'i', 'e', 's'] => [word[..^3] + "y", word[..^1]],
            [.., 'i', 'z', 'z', 'e', 's'] => [word[..^3], word[..^2]],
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
            "criteria" => "criterion",
            "indices" => "index",
            "analyses" or "diagnoses" or "theses" => word[..^2] + "is",
            [.., 'q', 'u', 'i', 'z', 'z', 'e', 's'] => word[..^3],
            [.., 'e', 'l', 'v', 'e', 's'] => word[..^3] + "f",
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
