using Lathe.Cli.Evaluation;
using Lathe.V1;

namespace Lathe.Tests.Definitions;

public sealed class DefinedPhraseTests(DefinedDemo demo) : IClassFixture<DefinedDemo>
{
    private const string Active =
        "c.id IN (SELECT customer_id FROM orders WHERE ordered_on BETWEEN '2025-03-18' AND '2025-06-15')";
    private const string Sales = "FROM orders o JOIN customer c ON c.id = o.customer_id";

    [Theory]
    [InlineData("revenue", "SELECT sum(total) FROM orders")]
    [InlineData("total revenue in 2024", "SELECT sum(total) FROM orders WHERE ordered_on LIKE '2024%'")]
    [InlineData("revenue by country in 2023",
        $"SELECT country, sum(total) {Sales} WHERE ordered_on LIKE '2023%' GROUP BY country")]
    [InlineData("revenues per month", "SELECT substr(ordered_on, 1, 7), sum(total) FROM orders GROUP BY 1")]
    [InlineData("bulk revenue by country", $"SELECT country, sum(total) {Sales} WHERE total > 40 GROUP BY country")]
    [InlineData("customers with revenue over 200", $"SELECT name {Sales} GROUP BY c.id HAVING sum(total) > 200")]
    [InlineData("top 3 customers by basket size", $"SELECT name {Sales} GROUP BY c.id ORDER BY avg(total) DESC LIMIT 3")]
    [InlineData("signups in 2024", "SELECT count(*) FROM customer WHERE joined_on LIKE '2024%'")]
    [InlineData("how many active customers in germany",
        $"SELECT count(*) FROM customer c WHERE country = 'Germany' AND {Active}")]
    [InlineData("top 5 active customers by revenue",
        $"SELECT name {Sales} WHERE {Active} GROUP BY c.id ORDER BY sum(total) DESC LIMIT 5")]
    [InlineData("customers who are not active customers", $"SELECT name FROM customer c WHERE NOT {Active}")]
    [InlineData("revenue from active customers", $"SELECT sum(total) {Sales} WHERE {Active}")]
    [InlineData("customers without big orders",
        "SELECT name FROM customer WHERE id NOT IN (SELECT customer_id FROM orders WHERE total > 40)")]
    [InlineData("locals or regulars",
        $"SELECT name FROM customer WHERE country = 'Germany' UNION SELECT name {Sales} GROUP BY c.id HAVING count(*) > 5")]
    [InlineData("most valued customers", $"SELECT name {Sales} GROUP BY c.id ORDER BY sum(total) DESC LIMIT 3")]
    [InlineData("epics after 1990", "SELECT title FROM movie WHERE runtime_minutes > 170 AND year > 1990")]
    public async Task A_defined_phrase_combines_with_the_rest_of_a_question(string question, string wanted)
    {
        var first = (await demo.AskAsync(question)).Interpretations[0];
        await using var judge = new RowJudge(demo.Database.Writer.Target);

        var isRight = await judge.IsRightAsync(
            new Question("q", "demo", "", question, [wanted], Ordered: false, Once: true),
            first.Sql,
            TestContext.Current.CancellationToken);

        Assert.True(isRight, first.Description);
        Assert.NotEmpty(first.Rows);
        Assert.Empty(first.IgnoredWords);
    }

    [Fact]
    public async Task Every_reading_keeps_to_the_definition_and_says_so()
    {
        var readings = (await demo.AskAsync("Big Orders of customers in france")).Interpretations;

        Assert.NotEmpty(readings);
        Assert.All(readings, reading =>
        {
            Assert.Contains("total > 40", reading.Sql);
            Assert.EndsWith(", using the definition of “Big Orders”", reading.Description);
            Assert.Contains(
                new Correction { Typed = "Big Orders", Corrected = "orders over 40", Kind = CorrectionKind.Definition },
                reading.Corrections);
        });
    }

    [Fact]
    public async Task Words_and_positions_in_a_reply_are_those_that_were_typed()
    {
        var nodes = (await demo.AskAsync("big orders of locals in berlin")).Interpretations[0].Network.Nodes;

        var values = nodes.SelectMany(node => node.ValueMatches).ToDictionary(value => value.Column);
        var names = nodes.SelectMany(node => node.SchemaMatches).Select(name => (string.Join(' ', name.Keywords), name.Position));
        Assert.Equal([("big orders", 0), ("locals", 3)], names.Order());
        Assert.Equal(5, values["city"].Position);
        Assert.Equal(["locals"], values["country"].Keywords);
    }

    [Fact]
    public async Task A_definitions_condition_is_not_one_of_a_list()
    {
        var first = (await demo.AskAsync("locals in france")).Interpretations[0];

        Assert.Equal((0, false), (first.RowCount, first.RowCountIsLowerBound));
        Assert.Contains("“Germany” and whose country is “France”", first.Description);
    }

    [Fact]
    public async Task A_relative_period_in_a_definition_is_measured_from_the_day_of_the_search()
    {
        var (summer, spring) = (await demo.AskAsync("active customers"), await demo.AskAsync("active customers", "2024-03-30"));

        Assert.Contains("from 18 March 2025 to 15 June 2025", summer.Interpretations[0].Description);
        Assert.Contains("from 1 January 2024 to 30 March 2024", spring.Interpretations[0].Description);
    }

    [Theory]
    [InlineData("\"active\" customers", "Customers that are active")]
    [InlineData("men in black", "The movie “Men in Black”")]
    public async Task Quoted_words_and_the_words_of_a_longer_name_keep_their_plain_meaning(string query, string sentence) =>
        Assert.Equal(sentence, (await demo.AskAsync(query)).Interpretations[0].Description);

    [Fact]
    public async Task A_defined_sum_is_never_turned_into_another_figure()
    {
        var readings = (await demo.AskAsync("average revenue")).Interpretations;

        Assert.NotEmpty(readings);
        Assert.All(readings, reading => Assert.DoesNotContain("AVG(", reading.Sql));
        Assert.Contains("no use of “average”", Assert.Single(readings[0].Warnings));
    }

    [Theory]
    [InlineData("orders of most val", "orders of most valued customer")]
    [InlineData("how many Big", "how many big order")]
    [InlineData("valued cu", null)]
    [InlineData("\"bulk rev", null)]
    public async Task The_beginning_of_a_phrase_is_completed(string typed, string? completed)
    {
        var response = await demo.Database.Lathe.Matcher.SuggestAsync(
            new SuggestRequest { Query = typed }, TestContext.Current.CancellationToken);

        Assert.Equal(completed, response.Suggestions.FirstOrDefault(one => one.Kind == SuggestionKind.Definition)?.Query);
    }

    [Fact]
    public async Task Two_figures_over_different_rows_of_one_table_are_refused()
    {
        var response = await demo.AskAsync("revenue and bulk revenue");

        Assert.Empty(response.Interpretations);
        Assert.Contains(response.Warnings, warning => warning.Contains("“bulk revenue”", StringComparison.Ordinal));
    }
}
