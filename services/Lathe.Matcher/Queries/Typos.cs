using Lathe.Index.Values;

namespace Lathe.Matcher.Queries;

internal readonly record struct NearTerm(string Term, int Edits, int Rows);

/// <summary>Finds the terms that a word could be a slip for: a letter added, lost, changed or swapped with the next.</summary>
internal static class Typos
{
    /// <summary>From this length, a word that is one typo from nothing may have any two.</summary>
    public const int ShortestWithTwoAtLast = 8;

    /// <summary>One typo from five letters, two from nine.</summary>
    public static int AllowedIn(string word) => word.Length switch
    {
        >= 9 => 2,
        >= 5 => 1,
        _ => 0,
    };

    /// <summary>Nearest first, then commonest. A wrong first letter is found only where it is the one typo.</summary>
    /// <param name="keepsFirstLetter">Do not look for that at all. It takes a lookup for each letter of the alphabet.</param>
    public static List<NearTerm> Find(TermDictionary dictionary, string word, int mostEdits, bool keepsFirstLetter = false)
    {
        var found = WithSameFirstLetter(dictionary, word, mostEdits);
        var variants = keepsFirstLetter ? [] : FirstLetterVariants(word);
        foreach (var variant in variants.Where(variant => variant[0] != word[0]).Distinct())
        {
            var cursor = dictionary.Seek(variant);
            if (!cursor.AtEnd && cursor.Term == variant)
            {
                found.Add(new NearTerm(variant, 1, cursor.Rows));
            }
        }

        return
        [
            .. found
                .Where(near => near.Edits > 0 && !near.Term.Any(char.IsDigit))
                .OrderBy(near => near.Edits)
                .ThenByDescending(near => near.Rows),
        ];
    }

    /// <summary>Whether they differ only in vowels and in letters being doubled, as "morroco" and "morocco" do.</summary>
    public static bool SoundAlike(string word, string other)
    {
        static IEnumerable<char> Consonants(string text) =>
            text.Where((letter, place) => !"aeiouy".Contains(letter) && (place == 0 || letter != text[place - 1]));
        return Consonants(word).SequenceEqual(Consonants(other));
    }

    public static int Distance(string word, string other)
    {
        var table = new DistanceTable(word, other.Length);
        for (var length = 1; length <= other.Length; length++)
        {
            table.FillRow(other, length);
        }

        return table.DistanceAt(other.Length);
    }

    // Sorted terms share prefixes, and so rows of the table. A prefix that is already too far off is skipped whole.
    private static List<NearTerm> WithSameFirstLetter(TermDictionary dictionary, string word, int mostEdits)
    {
        var found = new List<NearTerm>();
        var table = new DistanceTable(word, word.Length + mostEdits + 1);
        var (previous, rowsFilled) = ("", 0);
        var cursor = dictionary.Seek(word[..1]);
        while (!cursor.AtEnd && cursor.Term.StartsWith(word[0]))
        {
            var term = cursor.Term;
            rowsFilled = Math.Min(rowsFilled, term.AsSpan().CommonPrefixLength(previous));
            previous = term;

            var isWithinReach = true;
            while (isWithinReach && rowsFilled < term.Length)
            {
                isWithinReach = table.FillRow(term, ++rowsFilled) <= mostEdits;
            }

            if (!isWithinReach)
            {
                cursor.SkipPrefix(rowsFilled);
                continue;
            }

            if (table.DistanceAt(term.Length) is var edits && edits <= mostEdits)
            {
                found.Add(new NearTerm(term, edits, cursor.Rows));
            }

            cursor.MoveNext();
        }

        return found;
    }

    private static IEnumerable<string> FirstLetterVariants(string word)
    {
        if (word.Length < 2 || char.IsSurrogate(word[0]))
        {
            yield break;
        }

        yield return word[1..];
        yield return $"{word[1]}{word[0]}{word[2..]}";
        for (var letter = 'a'; letter <= 'z'; letter++)
        {
            yield return letter + word;
            yield return letter + word[1..];
        }
    }

    /// <summary>
    /// The Damerau-Levenshtein table: row n holds the distances from a term's first n letters to each prefix of the word.
    /// </summary>
    private sealed class DistanceTable
    {
        private readonly string _word;
        private readonly int[][] _rows;

        public DistanceTable(string word, int longestTerm)
        {
            _word = word;
            _rows = [.. Enumerable.Range(0, longestTerm + 1).Select(_ => Enumerable.Range(0, word.Length + 1).ToArray())];
        }

        public int DistanceAt(int length) => _rows[length][_word.Length];

        /// <summary>Returns the least distance in the row, below which no longer term can come.</summary>
        public int FillRow(string term, int length)
        {
            var (row, above, letter) = (_rows[length], _rows[length - 1], term[length - 1]);
            var least = row[0] = length;
            for (var i = 1; i < row.Length; i++)
            {
                var distance = Math.Min(Math.Min(row[i - 1], above[i]) + 1, above[i - 1] + (_word[i - 1] == letter ? 0 : 1));
                if (length > 1 && i > 1 && _word[i - 2] == letter && _word[i - 1] == term[length - 2])
                {
                    distance = Math.Min(distance, _rows[length - 2][i - 2] + 1);
                }

                row[i] = distance;
                least = Math.Min(least, distance);
            }

            return least;
        }
    }
}
