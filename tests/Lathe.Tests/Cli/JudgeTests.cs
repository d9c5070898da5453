using Lathe.Cli.Evaluation;
using Lathe.V1;

namespace Lathe.Tests.Cli;

public sealed class JudgeTests
{
    [Theory]
    [InlineData("smith", "will smith", true)]
    [InlineData("smith", "smithson", false)]
    [InlineData("example", "ann@example.org", true)]
    [InlineData("spiderman", "the spider man", true)]
    [InlineData("spiderman", "spider the man", false)]
    [InlineData("rourke/orourke", "orourke", true)]
    [InlineData("c++", "c++", true)]
    [InlineData("c++", "c#", false)]
    [InlineData("東京", "京都 東", true)]
    [InlineData("東京", "京都", false)]
    [InlineData("tac", "cat", false)]
    public void A_listed_word_is_a_term_a_part_of_one_or_several_run_together(string listed, string terms, bool isAmong) =>
        Assert.Equal(isAmong, WordRule.IsAmong(listed, terms.Split(' ')));

    [Fact]
    public void Nodes_pair_off_in_any_order_even_where_the_first_fit_is_the_wrong_one()
    {
        var query = Labelled(Listed("person", "smith"), Listed("casting"), Listed("person", "will", "smith"));

        Assert.True(Judge.IsRight(query, [Node("PERSON", "will", "smith"), Node("person", "maggie", "smith"), Node("casting")]));
        Assert.False(Judge.IsRight(query, [Node("person", "will", "smith"), Node("person", "will"), Node("casting")]));
    }

    [Fact]
    public void A_node_listed_without_values_has_none_and_no_node_may_be_added_or_missing()
    {
        var query = Labelled(Listed("person", "smith"), Listed("movie"));

        Assert.False(Judge.IsRight(query, [Node("person", "smith"), Node("movie", "films")]));
        Assert.False(Judge.IsRight(query, [Node("person", "smith"), Node("movie"), Node("movie")]));
        Assert.False(Judge.IsRight(query, [Node("person", "smith")]));
    }

    [Fact]
    public void A_query_match_may_lack_free_nodes_but_no_values()
    {
        var query = Labelled(Listed("person", "smith"), Listed("casting"), Listed("movie"));

        Assert.True(Judge.CanBecomeRight(query, [Node("movie"), Node("person", "smith")]));
        Assert.False(Judge.CanBecomeRight(query, [Node("movie")]));
        Assert.False(Judge.CanBecomeRight(query, [Node("studio"), Node("person", "smith")]));
    }

    [Fact]
    public void Words_that_must_not_be_found_count_as_first_only_if_no_reading_has_a_value_match()
    {
        var hidden = new LabelledQuery("", "", "", []);

        Assert.Equal(1, Judge.RankOf(hidden, [Reading(Node("movie"))]));
        Assert.Null(Judge.RankOf(hidden, [Reading(Node("movie")), Reading(Node("person", "smith"))]));
    }

    [Fact]
    public void Scores_count_a_miss_as_nothing()
    {
        var scores = Scores.Of([1, 2, 4, null]);

        Assert.Equal([0.25, 0.5, 0.5, 0.75, 0.75], scores.PrecisionAt.Take(5));
        Assert.Equal((1 + 0.5 + 0.25) / 4, scores.Mrr);
    }

    private static LabelledQuery Labelled(params AnswerNode[] answer) => new("", "", "", [answer]);

    private static AnswerNode Listed(string table, params string[] words) =>
        new(table, words.Take(1).ToDictionary(_ => "name", IReadOnlyList<string> (_) => words));

    private static KeywordMatch Node(string table, params string[] terms) => terms.Length == 0
        ? new() { Table = table }
        : new() { Table = table, ValueMatches = { new ValueMatch { Column = "name", Terms = { terms } } } };

    private static Interpretation Reading(KeywordMatch node) => new() { Network = new Network { Nodes = { node } } };
}
