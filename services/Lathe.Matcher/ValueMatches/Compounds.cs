using Lathe.Index.Versions;

namespace Lathe.Matcher.ValueMatches;

/// <summary>
/// Finds the words that end in another, as Stromrechnung does in Rechnung. The dictionary is sorted by beginnings, so its
/// long words are gathered once, when first needed.
/// </summary>
internal sealed class Compounds
{
    public const int ShortestEnding = 5;

    private const int ShortestBeginning = 3;
    private const int MostFound = 6;

    /// <summary>A search must not load all of a large dictionary.</summary>
    private const int MostPages = 256;

    private readonly ILookup<string, (string Term, int Rows)> _byEnding;

    private Compounds(IndexVersion version) =>
        _byEnding = (version.Manifest.Dictionary.Count <= MostPages ? LongWords(version) : [])
            .ToLookup(word => word.Term[^ShortestEnding..]);

    /// <summary>The commonest first.</summary>
    public static IEnumerable<string> EndingIn(IndexVersion version, string word) =>
        version.Derived(static version => new Compounds(version))._byEnding[word[^ShortestEnding..]]
            .Where(each => each.Term.Length >= word.Length + ShortestBeginning)
            .Where(each => each.Term.EndsWith(word, StringComparison.Ordinal))
            .OrderByDescending(each => each.Rows)
            .Take(MostFound)
            .Select(each => each.Term);

    // Words that a hyphen ties are terms of their own as well, so their run-together form would add nothing.
    private static IEnumerable<(string Term, int Rows)> LongWords(IndexVersion version)
    {
        for (var cursor = version.Dictionary.Seek("a"); !cursor.AtEnd; cursor.MoveNext())
        {
            if (cursor.Term.Length >= ShortestBeginning + ShortestEnding && cursor.Term.All(char.IsLetter)
                && cursor.Entries.Any(entry => entry.Spellings.Any(spelling => !spelling.AsSpan().ContainsAny("-_.'/"))))
            {
                yield return (cursor.Term, cursor.Rows);
            }
        }
    }
}
