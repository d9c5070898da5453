using Lathe.Index.Blocks;
using Lathe.Index.Versions;

namespace Lathe.Index.Values;

/// <summary>
/// Finds the words that end in another, as Stromrechnung does in Rechnung. The dictionary is sorted by beginnings, so the long
/// words of a small one are gathered when first needed, and a large one has <see cref="LongWords"/>. The term
/// <c>…rechnung</c> stands for the word and all its compounds.
/// </summary>
public sealed class Compounds
{
    public const int ShortestEnding = 5;

    /// <summary>A search must not load all of a larger dictionary.</summary>
    internal const int MostPagesRead = 256;

    private const char Ellipsis = '…';
    private const int ShortestBeginning = 3;
    private const int MostInColumn = 40;
    private const int BytesOfEntry = 200;

    // What ends more words than this is a mere syllable, and each of them would cost a page of the dictionary.
    private const int MostOfWord = 200;

    // A key that held this object itself would keep a closed version alive in the cache.
    private readonly object _identity = new();
    private readonly Manifest _manifest;
    private readonly TermDictionary _dictionary;
    private readonly BlockReader _blocks;

    internal Compounds(Manifest manifest, TermDictionary dictionary, BlockReader blocks) =>
        (_manifest, _dictionary, _blocks) = (manifest, dictionary, blocks);

    private ILookup<string, string> ByEnding =>
        field ??= (_dictionary.PageCount <= MostPagesRead ? Gathered() : []).ToLookup(word => word[^ShortestEnding..]);

    public static string AnyEndingIn(string word) => Ellipsis + word;

    /// <summary>The word of a term that <see cref="AnyEndingIn"/> made; null for any other term.</summary>
    public static string? EndingOf(string term) => term is [Ellipsis, .. { Length: >= ShortestEnding } word] ? word : null;

    public static bool EndsIn(ReadOnlySpan<char> term, string word) =>
        term.EndsWith(word) && (term.Length == word.Length || term.Length >= word.Length + ShortestBeginning);

    /// <summary>For each column that has compounds of the word, the commonest of them.</summary>
    public IReadOnlyList<List<TermEntry>> Of(string word)
    {
        object key = new WordKey(_identity, word);
        if (_blocks.Cache.Find<List<List<TermEntry>>>(key) is { } cached)
        {
            return cached;
        }

        var terms = Candidates(word).Where(term => term != word && EndsIn(term, word)).Take(MostOfWord + 1).ToList();
        var columns = (terms.Count > MostOfWord ? [] : terms)
            .SelectMany(term => _dictionary.Find(term))
            .Where(IsUntied)
            .GroupBy(entry => (entry.Table, entry.Column))
            .Select(column => column.OrderByDescending(entry => entry.Rows).Take(MostInColumn).ToList())
            .ToList();
        return _blocks.Cache.Keep(key, columns, BytesOfEntry * columns.Sum(entries => entries.Count));
    }

    /// <summary>A column's entries for the word itself and for its compounds.</summary>
    public List<TermEntry> In(string word, int table, int column) =>
    [
        .. _dictionary.Find(word).Concat(Of(word).SelectMany(entries => entries))
            .Where(entry => entry.Table == table && entry.Column == column),
    ];

    internal static bool MayBeOne(string term) => term.Length >= ShortestBeginning + ShortestEnding && term.All(char.IsLetter);

    // Words that a hyphen ties are terms of their own as well, so their run-together form would add nothing.
    private static bool IsUntied(TermEntry entry) => entry.Spellings.Any(spelling => !spelling.AsSpan().ContainsAny("-_.'/"));

    private IEnumerable<string> Candidates(string word) =>
        _manifest.LongWords is { } groups ? LongWords.EndingIn(word, groups, _blocks) : ByEnding[word[^ShortestEnding..]];

    private IEnumerable<string> Gathered()
    {
        for (var cursor = _dictionary.Seek("a"); !cursor.AtEnd; cursor.MoveNext())
        {
            if (MayBeOne(cursor.Term))
            {
                yield return cursor.Term;
            }
        }
    }

    private sealed record WordKey(object Identity, string Word);
}
