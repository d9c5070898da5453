using System.Globalization;
using Lathe.Matcher.WordNet;

namespace Lathe.Tests.WordNet;

public sealed class SimilarityTests
{
    private sealed record Pair(string A, string B, double Path, double WuPalmer);

    private static readonly Pair[] PapersPairs =
    [
        new("movie", "films", 1, 1),
        new("title", "will", 1 / 3.0, 0.875),
        new("name", "smith", 1 / 6.0, 12 / 19.0),
    ];

    [Fact]
    public void Similarities_equal_the_papers_and_NLTKs()
    {
        Assert.All(PapersPairs.Concat(NltkPairs()), pair =>
        {
            Assert.Equal(pair.Path, Similarity.Path(pair.A, pair.B), tolerance: 0.000051);
            Assert.Equal(pair.WuPalmer, Similarity.WuPalmer(pair.A, pair.B), tolerance: 0.000051);
            Assert.Equal(pair.Path == 1, Similarity.ShareSense(pair.A, pair.B));
        });
    }

    [Fact]
    public void An_unknown_word_is_similar_to_nothing()
    {
        Assert.Equal(0, Similarity.Path("movie", "theakston"));
        Assert.Equal(0, Similarity.WuPalmer("theakston", "theakston"));
        Assert.False(Similarity.ShareSense("theakston", "theakston"));
    }

    /// <summary>The values in ../shared, where that folder lies beside the checkout.</summary>
    private static IEnumerable<Pair> NltkPairs()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "Lathe.sln")))
        {
            root = root.Parent!;
        }

        var file = Path.Combine(root.FullName, "../shared/wordnet-similarities.tsv");
        return (File.Exists(file) ? File.ReadLines(file) : [])
            .Where(line => !line.StartsWith('#'))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Select(fields => new Pair(fields[0], fields[1], Number(fields[2]), Number(fields[3])));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
