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
}
