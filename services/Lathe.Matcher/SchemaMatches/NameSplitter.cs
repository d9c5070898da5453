using Lathe.Matcher.Queries;
using Lathe.Matcher.WordNet;
using Lathe.Text;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>
/// Turns an identifier into the singular words that it is made of, even where they run together: <c>salesorderheader</c>.
/// </summary>
internal sealed class NameSplitter
{
    private const int ShortestWord = 3;
    private const int LongestWord = 16;

    private static readonly HashSet<string> ShortWords = ["id", "no", "of", "to", "by", "on", "is", "from", "per"];

    private static readonly WordMemo<string> Singulars = new(most: 50_000, word =>
        StopWords.Contains(word) ? word : Inflections.Singulars(word).MaxBy(Lexicon.Shared.NounFrequency) ?? word);

    private readonly Dictionary<string, string[]> _known = [];

    /// <summary>The tokens met so far, each with its words.</summary>
    public IReadOnlyDictionary<string, string[]> Known => _known;

    public string[] Words(string identifier) => [.. Identifiers.Split(identifier).SelectMany(Split)];

    /// <summary>The one form under which a word's singular and plural meet.</summary>
    public static string Singular(string word) => Singulars[word];

    private string[] Split(string token)
    {
        if (!_known.TryGetValue(token, out var words))
        {
            var parts = token.Length <= ShortestWord + 1 || IsWord(token) || Abbreviations.Expand(token) != token
                ? [token]
                : CheapestSplit(token) ?? [token];
            _known[token] = words = Array.ConvertAll(parts, part => Singular(Abbreviations.Expand(part)));
        }

        return words;
    }

    private static string[]? CheapestSplit(string token)
    {
        var best = new (double Cost, string[] Words)?[token.Length + 1];
        best[0] = (0, []);
        for (var start = 0; start < token.Length; start++)
        {
            var last = Math.Min(token.Length, start + LongestWord);
            for (var end = start + 2; best[start] is var (cost, words) && end <= last; end++)
            {
                var word = token[start..end];
                if (IsWord(word) && cost + CostOf(word) is var total && total < (best[end]?.Cost ?? double.MaxValue))
                {
                    best[end] = (total, [.. words, word]);
                }
            }
        }

        return best[^1]?.Words;
    }

    private static bool IsWord(string word) =>
        ShortWords.Contains(word) || Vocabulary.Knows(word) || (word.Length >= ShortestWord && Lexicon.Shared.IsWord(word));

    // Few words first, and among as many words the commoner.
    private static double CostOf(string word) =>
        ShortWords.Contains(word) || Vocabulary.Knows(word)
            ? 1
            : 1 + (1 / Math.Log2(4 + Lexicon.Shared.NounFrequency(Singular(word))));
}
