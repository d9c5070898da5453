using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;

namespace Lathe.Matcher.Vectors;

/// <summary>How near in meaning some words are to others, by their vectors.</summary>
internal static class Likeness
{
    private static readonly WordMemo<int?> Places =
        new(most: 50_000, word => WordVectors.Shared.Find(NameSplitter.Singular(word)) ?? WordVectors.Shared.Find(word));

    /// <summary>The best cosine between one of these words and one of those; 0 if either has no vector.</summary>
    public static float Of(IEnumerable<string> these, IReadOnlyList<string> those)
    {
        var best = 0f;
        foreach (var word in these)
        {
            for (var i = 0; i < those.Count; i++)
            {
                best = Math.Max(best, Of(word, those[i]));
            }
        }

        return best;
    }

    /// <summary>The cosine between two sums of vectors.</summary>
    public static float OfPhrases(ReadOnlySpan<string> these, ReadOnlySpan<string> those) =>
        Product(these, those) is var product and > 0 ? product / MathF.Sqrt(Product(these, these) * Product(those, those)) : 0;

    public static int? PlaceOf(string word) => Places[word];

    private static float Of(string word, string other) =>
        PlaceOf(word) is { } first && PlaceOf(other) is { } second ? WordVectors.Shared.Similarity(first, second) : 0;

    private static float Product(ReadOnlySpan<string> these, ReadOnlySpan<string> those)
    {
        var sum = 0f;
        foreach (var word in these)
        {
            foreach (var other in those)
            {
                sum += Of(word, other);
            }
        }

        return sum;
    }
}
