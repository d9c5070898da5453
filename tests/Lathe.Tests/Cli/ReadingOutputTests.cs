using Lathe.Cli.Output;
using Lathe.V1;

namespace Lathe.Tests.Cli;

public sealed class ReadingOutputTests
{
    [Fact]
    public void No_rows_and_an_exact_count_of_zero_is_none_but_a_reading_that_was_not_run_is_not()
    {
        var notRun = Reading("Later");
        notRun.RowCountIsLowerBound = true;
        notRun.RowsUnavailable = new RowsUnavailable { Reason = ErrorReason.NotRun };

        var printed = Printed(Reading("Empty"), notRun).Split("2. Later");

        Assert.Contains("None.", printed[0]);
        Assert.DoesNotMatch("None|0 rows", printed[1]);
        Assert.Contains("--csv --reading 2", printed[1]);
    }

    [Fact]
    public void An_unsure_reading_names_its_rival_and_warnings_and_looser_readings_are_marked()
    {
        var (first, second) = (Reading("Cheap parts"), Reading("All parts"));
        (first.Confidence, second.Confidence, second.Looser) = (0.599, 0.2, true);
        first.Warnings.Add("Could not use \"not\".");

        var printed = Printed(first, second).Split("\n2. ");

        Assert.Contains("Could not use \"not\".", printed[0]);
        Assert.Contains("unsure of this reading (confidence 59%). You may mean reading 2: All parts", printed[0]);
        Assert.Contains("looser", printed[1]);
        Assert.DoesNotContain("unsure", printed[1]);
        first.Confidence = 0.6;
        Assert.DoesNotContain("unsure", Printed(first, second));
    }

    [Fact]
    public void With_no_reading_the_warnings_of_the_query_are_printed() =>
        Assert.Equal("Nothing found.\nThere is no 30 February.\n", Printed(new SearchResponse
        {
            Warnings = { "There is no 30 February." },
            Statistics = new Statistics { KeywordMatches = 1 },
        }));

    [Theory]
    [InlineData(FigureKind.Average, "5.6519417475728155", "5.65")]
    [InlineData(FigureKind.Average, "0.00041234567", "0.000412")]
    [InlineData(FigureKind.Average, "1e300", "1e300")]
    [InlineData(FigureKind.Sum, "2328.6051", "2328.6051")]
    public void One_figure_stands_alone_and_only_an_average_is_shortened(FigureKind kind, string text, string shown)
    {
        var reading = Reading("A figure", [text]);
        reading.Columns.Add(new ResultColumn { Label = "the_price", Figure = true, Numeric = true });
        reading.Plan.Answer.Shown.Add(new V1.Output { Value = new PlanValue { Figure = new Figure { Kind = kind } } });

        Assert.Contains($"\n\n   {shown}  the price\n\n", Printed(reading));
    }

    [Fact]
    public void Groups_have_bars_in_proportion_unless_a_figure_is_negative()
    {
        var reading = Reading("Groups", ["Oslo", "40"], ["Ely", "5"], ["Rye", "0"]);
        reading.Columns.Add([new() { Label = "town", Matched = true }, new() { Label = "sum", Figure = true, Numeric = true }]);
        reading.Plan.Answer.Shown.Add([new V1.Output(), new V1.Output()]);
        reading.Plan.Answer.Groups.Add(new PlanValue { Row = 0 });

        Assert.Contains($"   Oslo   40  {new string('█', 20)}\n   Ely     5  ██▌\n   Rye     0\n", Printed(reading));
        reading.Rows[2].Cells[1].Text = "-3";
        Assert.DoesNotContain('█', Printed(reading));
    }

    [Fact]
    public void The_join_marks_a_negated_value_and_a_table_that_must_have_no_row()
    {
        var network = Network.Parser.ParseJson("""
            { "nodes": [{ "table": "shop", "valueMatches": [{ "column": "town", "terms": ["ely"] }] }, { "table": "sale" }],
              "edges": [{ "from": 1, "to": 0, "columns": ["shop_id"] }] }
            """);
        var plan = Plan.Parser.ParseJson("""
            { "nodes": [{ "table": "shop", "filter": { "not": { "words": { "column": { "name": "town" }, "terms": ["ely"] } } } },
                        { "table": "sale" }],
              "joins": [{ "from": 1, "to": 0, "kind": "JOIN_KIND_NOT_EXISTS" }], "answer": { "subject": 0 } }
            """);

        Assert.Equal(["shop[town: not ely]", "←shop_id─ no sale"], NetworkText.Steps(network, plan));
    }

    [Fact]
    public void A_score_shows_its_largest_shares_and_sums_the_rest()
    {
        var reading = Reading("Explained");
        reading.Signals.Add(Enumerable.Range(1, 14).Select(n => new SignalShare { Name = $"s{n}", Value = 1, Share = -n }));

        Assert.Matches(@"─\n   s14 .*\n(   s\d+ .*\n){9}   4 smaller signals +-10\.00\n", Printed(reading));
    }

    private static Interpretation Reading(string description, params string[][] rows) => new()
    {
        Description = description,
        Network = new Network(),
        Plan = new Plan { Answer = new Answer() },
        RowCount = rows.Length,
        Rows = { rows.Select(row => new Row { Cells = { row.Select(text => new Cell { Text = text }) } }) },
    };

    private static string Printed(params Interpretation[] readings) =>
        Printed(new SearchResponse { Interpretations = { readings } });

    private static string Printed(SearchResponse response)
    {
        using var writer = new StringWriter();
        new SearchPrinter(new Terminal(writer)).Print(response);
        return writer.ToString();
    }
}
