using Lathe.Index.Values;

namespace Lathe.Index.Tenants;

/// <summary>
/// A term with one way of writing it. Tenants' tables are indexed by these, so that a view can tell its own spellings from
/// those of others. No query can hold one, so a search that lacks a view finds no tenant's word.
/// </summary>
/// <param name="Other">A spelling that <paramref name="Writing"/> does not describe, or empty.</param>
/// <param name="IsDecoy">The cell does not hold the term, but a SQL pattern would find it there.</param>
public readonly record struct SpelledTerm(string Term, Writing Writing, string Other, bool IsDecoy = false)
{
    // It sorts before any letter, so the spellings of a term follow the term itself.
    private const char Separator = '\0';
    private const char DecoyMark = '!';
    private const char FirstWritingMark = '@';

    public static SpelledTerm Decoy(string term) => new(term, Writing.InexactInSql, "", IsDecoy: true);

    public static SpelledTerm Parse(string stored)
    {
        var end = stored.IndexOf(Separator);
        return stored[end + 1] == DecoyMark
            ? Decoy(stored[..end])
            : new SpelledTerm(stored[..end], (Writing)(stored[end + 1] - FirstWritingMark), stored[(end + 2)..]);
    }

    public static string TermOf(string stored) => stored.IndexOf(Separator) is >= 0 and var end ? stored[..end] : stored;

    public override string ToString() =>
        $"{Term}{Separator}{(IsDecoy ? DecoyMark : (char)(FirstWritingMark + (int)Writing))}{Other}";
}
