using System.Globalization;
using System.Text;

namespace Lathe.Cli.Evaluation;

/// <summary>
/// Whether a word that an answer lists is among the terms that matched. It does not depend on Lathe's tokenizer.
/// </summary>
internal static class WordRule
{
    /// <param name="listed">A word, or spellings of it with <c>/</c> between them.</param>
    public static bool IsAmong(string listed, IReadOnlyList<string> terms) =>
        listed.Split('/', StringSplitOptions.RemoveEmptyEntries).Any(word =>
            terms.Any(term => Same(word, term) || PartsOf(term).Any(part => Same(word, part)))
            || IsRunTogether(word, terms)
            || (word.EnumerateRunes().Any(IsCjk) && HasEveryCharacter(word, terms)));

    private static bool HasEveryCharacter(string word, IReadOnlyList<string> terms) =>
        !word.EnumerateRunes().Except(terms.SelectMany(term => term.EnumerateRunes())).Any();

    private static bool Same(string word, string term) => word.Equals(term, StringComparison.OrdinalIgnoreCase);

    private static string[] PartsOf(string term) =>
        string.Concat(term.EnumerateRunes().Select(c => IsPartOfWord(c) ? c.ToString() : " ")).Split(' ');

    private static bool IsPartOfWord(Rune c) =>
        Rune.IsLetterOrDigit(c)
        || Rune.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static bool IsRunTogether(string word, IReadOnlyList<string> terms) =>
        Enumerable.Range(0, terms.Count).Any(start =>
            Enumerable.Range(2, terms.Count - start - 1).Any(count => Same(word, string.Concat(terms.Skip(start).Take(count)))));

    // Hangul jamo; kana to the unified ideographs; Hangul syllables; compatibility ideographs; the ideographic planes.
    private static bool IsCjk(Rune c) => c.Value
        is (>= 0x1100 and <= 0x11FF) or (>= 0x3040 and <= 0x9FFF) or (>= 0xAC00 and <= 0xD7FF) or (>= 0xF900 and <= 0xFAFF)
        or (>= 0x20000 and <= 0x3FFFF);
}
