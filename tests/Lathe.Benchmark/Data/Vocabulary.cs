namespace Lathe.Benchmark.Data;

/// <summary>Words by rank: a few English ones first, then invented ones, which grow longer as they grow rarer.</summary>
/// <param name="offset">Vocabularies with different offsets share words at different ranks, as names and titles do.</param>
internal sealed class Vocabulary(string commonest, int size, double flatness, int offset)
{
    private const string Consonants = "bdfghjklmnprstvz";
    private const string Vowels = "aeiou";

    private readonly string[] _words = [.. commonest.Split(' ').Concat(Enumerable.Range(offset, size).Select(Invent))];

    public string Word(Dice dice) => _words[dice.Zipf(_words.Length, flatness)];

    public string Words(Dice dice, int count) => string.Join(' ', Enumerable.Range(0, count).Select(_ => Word(dice)));

    /// <summary>Writes a number with syllables for digits.</summary>
    private static string Invent(int number)
    {
        var syllables = Consonants.Length * Vowels.Length;
        var word = "";
        for (var rest = number + syllables; rest > 0; rest /= syllables)
        {
            word += $"{Consonants[rest % Consonants.Length]}{Vowels[rest % syllables / Consonants.Length]}";
        }

        return word + "nrl"[number % 3];
    }
}
