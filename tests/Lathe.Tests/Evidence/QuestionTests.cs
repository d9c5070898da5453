using System.Text.RegularExpressions;
using Lathe.Cli.Evaluation;

namespace Lathe.Tests.Evidence;

public sealed partial class QuestionTests(Demo demo) : IClassFixture<Demo>
{
    [Fact]
    public async Task Every_example_in_the_docs_is_read_as_the_docs_say()
    {
        var examples = Example()
            .Matches(
                await File.ReadAllTextAsync(
                    Path.Combine(AppContext.BaseDirectory, "questions.md"),
                    TestContext.Current.CancellationToken
                )
            );
        var wrong = new List<string>();

        foreach (Match example in examples)
        {
            var first = (await demo.AskAsync(example.Groups[1].Value)).Interpretations[0];
            if (first.Description != example.Groups[2].Value || first.RowCount == 0 || first.Warnings.Count > 0)
            {
                wrong.Add($"| `{example.Groups[1]}` | {first.Description} | with {first.RowCount} rows {first.Warnings}");
            }
        }

        Assert.True(examples.Count > 30);
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Theory]
    [InlineData("customers not in germany", "SELECT name FROM customer WHERE country <> 'Germany'")]
    [InlineData("customers in france and germany", "SELECT name FROM customer WHERE country IN ('France', 'Germany')")]
    [InlineData("customers with no orders", "SELECT name FROM customer WHERE id NOT IN (SELECT customer_id FROM orders)")]
    [InlineData(
        "customers with orders over $30",
        "SELECT name FROM customer WHERE id IN (SELECT customer_id FROM orders WHERE total > 30)"
    )]
    [InlineData("films after 2005", "SELECT title FROM movie WHERE year > 2005")]
    [InlineData("oldest film", "SELECT title FROM movie WHERE year = (SELECT min(year) FROM movie)")]
    [InlineData("oldest person", "SELECT name FROM person WHERE birth_date = (SELECT min(birth_date) FROM person)")]
    [InlineData("orders in the past 30 days", "SELECT id FROM orders WHERE ordered_on BETWEEN '2025-05-17' AND '2025-06-15'")]
    [InlineData("how many customers have no company", "SELECT count(*) FROM customer WHERE company IS NULL")]
    [InlineData(
        "customers with fewer than 2 orders",
        "SELECT name FROM customer c WHERE (SELECT count(*) FROM orders WHERE customer_id = c.id) < 2"
    )]
    public async Task The_first_reading_gives_each_wanted_row_once(string question, string wanted)
    {
        var first = (await demo.AskAsync(question)).Interpretations[0];
        await using var judge = new RowJudge(demo.Database.Writer.Target);

        var isRight = await judge.IsRightAsync(
            new Question("q", "demo", "", question, [wanted], Ordered: false, Once: true),
            first.Sql,
            TestContext.Current.CancellationToken
        );

        Assert.True(isRight, first.Description);
        Assert.NotEmpty(first.Rows);
    }

    [Theory]
    [InlineData("orders over 5000")]
    [InlineData("orders in 1999")]
    [InlineData("average total of orders over $5000")]
    public async Task A_question_that_nothing_satisfies_is_answered_with_none(string question)
    {
        var readings = (await demo.AskAsync(question)).Interpretations;

        Assert.Equal((0, 0L, false), (readings[0].Rows.Count, readings[0].RowCount, readings[0].RowCountIsLowerBound));
        Assert.All(readings.Skip(1), reading => Assert.True(reading.Looser));
    }

    [Theory]
    [InlineData("customers not", "“not”")]
    [InlineData("customers or", "“or”")]
    [InlineData("orders on 30 february 2024", "30 february 2024")]
    [InlineData("orders between 40 and 10 dollars", "“40 and 10 dollars” is backwards")]
    public async Task What_cannot_be_used_is_named_in_a_warning(string question, string named) =>
        Assert.Contains((await demo.AskAsync(question)).Warnings, warning => warning.Contains(named, StringComparison.Ordinal));

    [Theory]
    [InlineData("customers not in germany")]
    [InlineData("customers except those in france")]
    [InlineData("films before 1990")]
    public async Task No_reading_drops_a_word_that_changes_the_meaning_in_silence(string question)
    {
        var request = new V1.SearchRequest
        {
            Query = question,
            Top = 50,
            Rows = 0,
        };
        var readings = (
            await demo.Database.Lathe.Matcher.SearchAsync(request, TestContext.Current.CancellationToken)
        ).Interpretations;

        var unconditional = readings.Where(reading => !Condition().IsMatch(reading.Plan.ToString())).ToList();

        Assert.NotEmpty(unconditional);
        Assert.All(unconditional, reading => Assert.NotEmpty(reading.Warnings));
    }

    [Fact]
    public async Task Confidence_is_a_share_that_does_not_depend_on_how_many_readings_are_asked_for()
    {
        var five = (await demo.AskAsync("revenue by country")).Interpretations;
        var one = await demo.Database.Lathe.Matcher.SearchAsync(
            new V1.SearchRequest { Query = "revenue by country", Top = 1 },
            TestContext.Current.CancellationToken
        );

        Assert.Equal(five[0].Confidence, one.Interpretations.Single().Confidence);
        Assert.InRange(five.Sum(reading => reading.Confidence), 0.1, 1.001);
    }

    [GeneratedRegex(@"^\| `([^`]+)` \| (.*?) ?\|$", RegexOptions.Multiline)]
    private static partial Regex Example();

    [GeneratedRegex("\"(not|compare|isNull)\"|NOT_EXISTS")]
    private static partial Regex Condition();
}
