using Lathe.Cli.Output;
using Lathe.V1;

namespace Lathe.Tests.Cli;

public sealed class OutputTests
{
    [Theory]
    [InlineData("東京", 4)]
    [InlineData("서울 ＡＢ", 9)]
    [InlineData("Zoe\u0308", 3)]
    [InlineData("👩‍👩‍👧", 2)]
    public void Width_counts_the_columns_that_a_terminal_uses(string text, int width) =>
        Assert.Equal(width, DisplayText.WidthOf(text));

    [Fact]
    public void Columns_line_up_under_wide_characters_and_numbers_stand_right()
    {
        var table = new TextTable(["city", new("people", IsNumeric: true)], [["東京都", "14"], ["Oslo\nNO", "1"]]);

        Assert.Equal(
            """
            city     people
            ───────  ──────
            東京都       14
            Oslo NO       1

            """,
            Printed(terminal => table.Print(terminal, "")));
    }

    [Fact]
    public void A_narrow_terminal_loses_optional_columns_and_keeps_the_match_in_sight()
    {
        var plot = $"{string.Concat(Enumerable.Repeat("遠い昔 ", 30))}a hobbit leaves home and walks for a very long time indeed";
        var cell = new CellText(
            plot, marks: [new Highlight { Start = plot.IndexOf("hobbit", StringComparison.Ordinal), Length = 6 }]);
        var table = new TextTable(["plot", new("tagline", IsOptional: true)], [[cell, "There and back again"]]);

        var printed = Printed(terminal => Assert.Equal(["tagline"], table.Print(terminal, "")), width: 40);

        Assert.Matches("\n….*a hobbit leaves.*…\n", printed);
        Assert.All(printed.Split('\n'), line => Assert.InRange(DisplayText.WidthOf(line), 0, 39));
    }

    [Fact]
    public void On_a_terminal_matches_are_marked_and_the_data_cannot_add_marks_of_its_own()
    {
        var cell = new CellText("\e[5mWill Smith", marks: [new Highlight { Start = 9, Length = 5 }]);

        Assert.Equal("\uFFFD[5mWill \e[1;33mSmith\e[0m\n", Printed(terminal => terminal.Line(cell.Fit(40)), hasColor: true));
    }

    [Fact]
    public void A_join_reads_from_a_leaf_with_arrows_that_leave_the_key()
    {
        static Edge Key(int from, int to, string column) => new() { From = from, To = to, Columns = { column } };
        var name = new ValueMatch { Column = "name", Terms = { "will", "smith" } };
        var network = new Network
        {
            Nodes =
            {
                new KeywordMatch { Table = "casting" },
                new KeywordMatch { Table = "person", ValueMatches = { name } },
                new KeywordMatch { Table = "movie", SchemaMatches = { new SchemaMatch { Keywords = { "films" } } } },
                new KeywordMatch { Table = "role" },
            },
            Edges = { Key(0, 1, "who"), Key(0, 2, "what"), Key(0, 3, "as") },
        };

        Assert.Equal("person[name: will smith] ←who─ casting (─as→ role) ─what→ movie[≈ films]", NetworkText.Of(network));
    }

    [Fact]
    public void A_search_that_finds_nothing_names_the_unknown_words_and_near_ones()
    {
        var response = new SearchResponse
        {
            Source = "shop",
            UnknownWords = { new UnknownWord { Word = "tabel", Suggestions = { "table", "label" } } },
        };

        Assert.Equal(
            "Nothing found.\n\"tabel\" does not occur in shop. Did you mean \"table\" or \"label\"?\n",
            Printed(terminal => new SearchPrinter(terminal).Print(response)));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("  @SUM(A1)", "'  @SUM(A1)")]
    [InlineData("+44 20 7946", "'+44 20 7946")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("\t=x", "\"'\t=x\"")]
    [InlineData("＝1", "'＝1")]
    [InlineData("-12.5", "-12.5")]
    [InlineData("say \"hi\", twice\r\nplease", "\"say \"\"hi\"\", twice\nplease\"")]
    [InlineData("", "\"\"")]
    [InlineData(null, "")]
    public void A_csv_field_is_never_a_formula(string? text, string field) =>
        Assert.Equal($"{field}\r\n", CsvExport.Record([text]));

    private static string Printed(Action<Terminal> print, int width = 100, bool hasColor = false)
    {
        using var writer = new StringWriter();
        print(new Terminal(writer, hasColor, hasColor, width));
        return writer.ToString();
    }
}
