using Lathe.Matcher.Vectors;

namespace Lathe.Tests.Vectors;

public sealed class WordVectorsTests
{
    private static readonly WordVectors Vectors = WordVectors.Shared;

    [Theory]
    [InlineData("physician", "doctor")]
    [InlineData("wage", "salary")]
    [InlineData("automobiles", "car")]
    [InlineData("novel", "book")]
    [InlineData("cheapest", "price")]
    [InlineData("town", "city")]
    public void A_word_is_nearest_to_the_name_that_it_means(string word, string meant)
    {
        string[] names = ["doctor", "salary", "car", "book", "price", "city", "date", "colour"];

        Assert.Equal(meant, names.MaxBy(name => Vectors.Similarity(Vectors.Find(word)!.Value, Vectors.Find(name)!.Value)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Doctor")]
    [InlineData("doctorx")]
    [InlineData("zzzzzz")]
    [InlineData("two words")]
    [InlineData("東京")]
    public void What_is_not_a_common_word_in_lower_case_has_no_vector(string text) => Assert.Null(Vectors.Find(text));

    [Fact]
    public void Every_word_has_a_similarity_of_one_with_itself()
    {
        Assert.InRange(Vectors.Count, 30_000, 45_000);
        Assert.All(Enumerable.Range(0, Vectors.Count), word => Assert.InRange(Vectors.Similarity(word, word), 0.9999f, 1));
    }

    [Fact]
    public void Similarity_is_the_same_both_ways_and_about_zero_for_words_taken_at_random()
    {
        var random = new Random(1);
        var pairs = Enumerable.Range(0, 2_000)
            .Select(_ => (A: random.Next(Vectors.Count), B: random.Next(Vectors.Count)))
            .ToList();

        Assert.All(pairs, pair => Assert.Equal(Vectors.Similarity(pair.A, pair.B), Vectors.Similarity(pair.B, pair.A)));
        Assert.InRange(pairs.Average(pair => Vectors.Similarity(pair.A, pair.B)), -0.02, 0.02);
    }

    [Fact]
    public void A_position_outside_the_table_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Vectors.Similarity(-1, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => Vectors.Similarity(0, Vectors.Count));
    }
}
