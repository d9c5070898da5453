using System.Collections.Concurrent;
using Lathe.Matcher.SchemaMatches;

namespace Lathe.Matcher.Vectors;

/// <summary>How near in meaning some words are to others, by their vectors.</summary>
internal static class Likeness
{
    private const int MostRemembered = 50_000;

    private static readonly ConcurrentDictionary<string, int?> Places = new();

    /// <summary>The best cosine between one of these words and one of those; 0 if either has no vector.</summary>
    public static float Of(IEnumerable<string> these, IReadOnlyList<string> those)
    {
        var best = 0f;
        foreach (var word in these)
        {
            for (var i = 0; PlaceOf(word) is { } first && i < those.Count; i++)
            {
                best = Math.Max(best, PlaceOf(those[i]) is { } second ? WordVectors.Shared.Similarity(first, second) : 0);
            }
        }

        return best;
    }

    public static int? PlaceOf(string word)
    {
        if (!Places.TryGetValue(word, out var place))
        {
            place = WordVectors.Shared.Find(NameSplitter.Singular(word)) ?? WordVectors.Shared.Find(word);
            if (Places.Count >= MostRemembered)
            {
                Places.Clear();
            }

            Places[word] = place;
        }

        return place;
    }
}
