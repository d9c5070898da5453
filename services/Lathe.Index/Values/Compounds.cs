namespace Lathe.Index.Values;

/// <summary>
/// Finds the words that end in another, as Stromrechnung does in Rechnung. The dictionary is sorted by beginnings, so its
/// long words are gathered once, when first needed. The term <c>…rechnung</c> stands for the word and all its compounds.
/// </summary>
public sealed class Compounds(TermDictionary dictionary, int pages)
{
    public const int ShortestEnding = 5;

    private const char Ellipsis = '…';
    private const int ShortestBeginning = 3;
    private const int MostInColumn = 40;

    /// <summary>A search must not load all of a large dictionary.</summary>
    private const int MostPages = 256;

    private ILookup<string, string> ByEnding =>
        field ??= (pages <= MostPages ? LongWords() : []).ToLookup(word => word[^ShortestEnding..]);

    public static string AnyEndingIn(string word) => Ellipsis + word;

    /// <summary>The word of a term that <see cref="AnyEndingIn"/> made; null for any other term.</summary>
    public static string? EndingOf(string term) => term is [Ellipsis, .. { Length: >= ShortestEnding } word] ? word : null;

    public static bool EndsIn(ReadOnlySpan<char> term, string word) =>
        term.EndsWith(word) && (term.Length == word.Length || term.Length >= word.Length + ShortestBeginning);

    /// <summary>For each column that has compounds of the word, the commonest of them.</summary>
    public IEnumerable<List<TermEntry>> Of(string word) => ByEnding[word[^ShortestEnding..]]
        .Where(term => term != word && EndsIn(term, word))
        .SelectMany(term => dictionary.Find(term))
        .Where(IsUntied)
        .GroupBy(entry => (entry.Table, entry.Column))
        .Select(column => column.OrderByDescending(entry => entry.Rows).Take(MostInColumn).ToList());

    /// <summary>A column's entries for the word itself and for its compounds.</summary>
    public List<TermEntry> In(string word, int table, int column) =>
    [
        .. dictionary.Find(word).Concat(Of(word).SelectMany(entries => entries))
            .Where(entry => entry.Table == table && entry.Column == column),
    ];

    // Words that a hyphen ties are terms of their own as well, so their run-together form would add nothing.
    private static bool IsUntied(TermEntry entry) => entry.Spellings.Any(spelling => !spelling.AsSpan().ContainsAny("-_.'/"));

    private IEnumerable<string> LongWords()
    {
        for (var cursor = dictionary.Seek("a"); !cursor.AtEnd; cursor.MoveNext())
        {
            if (cursor.Term.Length >= ShortestBeginning + ShortestEnding && cursor.Term.All(char.IsLetter))
            {
                yield return cursor.Term;
            }
        }
    }
}
