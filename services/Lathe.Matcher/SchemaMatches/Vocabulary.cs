namespace Lathe.Matcher.SchemaMatches;

/// <summary>The everyday words of business data, where WordNet's senses are too many or too old. See vocabulary.txt.</summary>
internal static class Vocabulary
{
    private const double Loose = 0.86;

    private static readonly ILookup<string, (string Word, double Closeness)> Entries = Read();

    public static bool Knows(string word) => Entries.Contains(word);

    public static IEnumerable<(string Word, double Closeness)> WordsFor(string word) => Entries[word];

    private static ILookup<string, (string, double)> Read()
    {
        using var reader = new StreamReader(typeof(Vocabulary).Assembly.GetManifestResourceStream("vocabulary.txt")!);
        var entries = new List<(string Typed, string Meant, double Closeness)>();
        foreach (var line in reader.ReadToEnd().Split('\n').Where(line => !line.StartsWith('#')))
        {
            var sides = Array.ConvertAll(
                line.Split('>'),
                side => side.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
            foreach (var typed in sides[0])
            {
                entries.AddRange(sides[0].Where(word => word != typed).Select(word => (typed, word, 1.0)));
                for (var side = 1; side < sides.Length; side++)
                {
                    entries.AddRange(sides[side].Select(word => (typed, word, Math.Pow(Loose, side))));
                }
            }
        }

        return entries.ToLookup(entry => entry.Typed, entry => (entry.Meant, entry.Closeness));
    }
}
