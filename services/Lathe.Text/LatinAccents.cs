namespace Lathe.Text;

/// <summary>Takes accents off as a database's collation does, which is less than <see cref="Folding"/> takes.</summary>
public static class LatinAccents
{
    /// <summary>Some collations hold these to be letters of their own, so two keys may differ in nothing else.</summary>
    private const string OwnLetters = "ðøđħĸŀłŉŋŧÐØĐĦĿŁŊŦ";

    /// <summary>The text with each accented Latin letter as its plain, lower-case one.</summary>
    public static string Strip(ReadOnlySpan<char> text)
    {
        var letters = text.ToArray();
        foreach (ref var letter in letters.AsSpan())
        {
            if (letter is (>= '\u00C0' and <= '\u017F') or (>= '\u1E00' and <= '\u1EF9') && !OwnLetters.Contains(letter))
            {
                var folded = new List<char>();
                Folding.Append(new System.Text.Rune(letter), folded);
                letter = char.IsLetter(letter) && folded is [var plain] ? plain : letter;
            }
        }

        return new string(letters);
    }
}
