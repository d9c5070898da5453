namespace Lathe.Matcher.WordNet;

/// <summary>
/// The paper's two word similarities, each the best over all noun senses of two words, which may be inflected.
/// A word that is no noun has similarity 0 to everything.
/// </summary>
internal static class Similarity
{
    /// <summary>One over the number of synsets on the shortest path between the words.</summary>
    public static double Path(string a, string b) => Best(a, b, (x, y) => 1.0 / (1 + x.DistanceTo(y)));

    /// <summary>Twice the depth of the least common subsumer, over the sum of the words' depths below it.</summary>
    public static double WuPalmer(string a, string b) => Best(a, b, (x, y) =>
    {
        var subsumer = x.LeastCommonSubsumer(y);
        var shared = 2.0 * subsumer.MaxDepth;
        return shared / (shared + x.DistanceTo(subsumer) + y.DistanceTo(subsumer));
    });

    /// <summary>Whether the larger of the two similarities is 1, without walking the taxonomy.</summary>
    public static bool ShareSense(string a, string b) => Senses(a).AsSpan().ContainsAny(Senses(b));

    private static double Best(string a, string b, Func<Ancestry, Ancestry, double> measure)
    {
        var others = Senses(b);
        return Senses(a).SelectMany(_ => others, (x, y) => measure(Ancestry.Of(x), Ancestry.Of(y))).DefaultIfEmpty().Max();
    }

    private static int[] Senses(string word) =>
        [.. Lexicon.Shared.NounLemmas(word).SelectMany(lemma => Lexicon.Shared.NounSenses(lemma).ToArray())];
}
