using System.Text;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>
/// Finds where a SQL pattern for a whole word would disagree with the tokenizer, so that the SQL writer knows when a
/// condition on words is exact. To SQL, <c>C++</c> holds the word <c>c</c>, and <c>field_guide</c> may not hold <c>guide</c>.
/// </summary>
internal sealed class SqlWords(bool knowsUnicodeWords)
{
    private readonly HashSet<string> _decoys = new(StringComparer.Ordinal);

    /// <summary>The terms that SQL finds in some cell since the last call, where the tokenizer does not.</summary>
    public string[] TakeDecoys()
    {
        string[] decoys = [.. _decoys];
        _decoys.Clear();
        return decoys;
    }

    /// <summary>Notes the cell's decoys, and returns whether any of its tokens may fail <see cref="IsOneWord"/>.</summary>
    public bool Examine(ReadOnlySpan<char> cell, Tokenizer tokenizer)
    {
        var isDelicate = !Ascii.IsValid(cell) || cell.Contains('_');
        foreach (ref readonly var word in tokenizer.Words)
        {
            if (word.Is(TokenTraits.Possessive))
            {
                _decoys.Add("s");
            }

            var spelling = cell.Slice(word.Start, word.Length);
            if (!word.Is(TokenTraits.Plain) && !IsAllLetters(spelling))
            {
                isDelicate = true;
                NoteFragments(spelling);
            }
        }

        return isDelicate;
    }

    /// <summary>Whether SQL sees word boundaries at both ends of the token.</summary>
    public bool IsOneWord(ReadOnlySpan<char> cell, in Token token) =>
        !token.Is(TokenTraits.Unspaced)
        && (token.Is(TokenTraits.Plain) || IsAllLetters(cell.Slice(token.Start, token.Length)))
        && (token.Start == 0 || IsBoundary(cell[token.Start - 1]))
        && (token.End == cell.Length || IsBoundary(cell[token.End]));

    private void NoteFragments(ReadOnlySpan<char> spelling)
    {
        var start = 0;
        for (var end = 0; end <= spelling.Length; end++)
        {
            if (end < spelling.Length && IsLetter(spelling[end]))
            {
                continue;
            }

            if (end > start)
            {
                _decoys.UnionWith(Tokenizer.Terms(spelling[start..end].ToString()));
            }

            start = end + 1;
        }
    }

    private bool IsAllLetters(ReadOnlySpan<char> spelling)
    {
        foreach (var character in spelling)
        {
            if (!IsLetter(character))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsLetter(char character) =>
        char.IsAsciiLetterOrDigit(character) || (knowsUnicodeWords && char.IsLetter(character));

    private static bool IsBoundary(char character) => char.IsAscii(character)
        ? !char.IsAsciiLetterOrDigit(character) && character != '_'
        : char.IsPunctuation(character) || char.IsWhiteSpace(character);
}
