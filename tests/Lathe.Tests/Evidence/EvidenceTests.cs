using Lathe.Tests.Indexing;
using Lathe.V1;

namespace Lathe.Tests.Evidence;

public sealed class EvidenceTests(GardenCentre centre) : IClassFixture<GardenCentre>
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("lavender", "plant[name:lavender]")]
    [InlineData("tomas varga", "employee[first_name:tomas][last_name:varga]")]
    [InlineData("varga hire date", "employee[last_name:varga][hireDate~hire,date]")]
    [InlineData("clients in france", "customer[country:france][self~clients]")]
    [InlineData("irish customers", "customer[country:ireland][self~customers]")]
    [InlineData("ireland", "customer[country:ireland]")]
    [InlineData("whitlock orders", "customer[name:whitlock] salesorderheader[self~orders]")]
    [InlineData("orders of declan whitlock in 2024", "customer[name:declan,whitlock] salesorderheader[placed:2024][self~orders]")]
    [InlineData("whitlock debt", "customer[name:whitlock][bal~debt]")]
    [InlineData("who rented rhododendron", "customer[self~who] plant[name:rhododendron] rental[self~rented]")]
    [InlineData("order 501 plants", "order_plant plant[self~plants] salesorderheader[id:501][self~order]")]
    [InlineData("herb greenery", "family[name:herb] plant[self~greenery]")]
    [InlineData("eire", "customer[country:ireland]")]
    [InlineData(
        "fontaine plants marguerite", "customer[name:fontaine,marguerite] order_plant plant[self~plants] salesorderheader")]
    public async Task The_first_reading_is_the_one_meant(string query, string network) =>
        Assert.Equal(network, Notation.Of((await SearchAsync(query)).Interpretations[0]));

    [Theory]
    [InlineData("who reports to tomas varga", "Lind Nair", "Employees that report to the employee “Tomas Varga”")]
    [InlineData("who does tomas varga report to", "Solberg", "Employees that the employee “Tomas Varga” reports to")]
    [InlineData("manager of tomas varga", "Solberg", "Employees that the employee “Tomas Varga” reports to")]
    public async Task A_key_is_followed_the_way_that_the_words_say(string query, string others, string sentence)
    {
        var first = (await SearchAsync(query)).Interpretations[0];

        var names = first.Rows.SelectMany(row => first.Columns.Zip(row.Cells))
            .Where(cell => cell.First.Label is "last_name" or "last_name_2" && cell.Second.Text != "Varga");
        Assert.Equal(others, string.Join(' ', names.Select(cell => cell.Second.Text).Order()));
        Assert.Equal(sentence, first.Description);
    }

    [Theory]
    [InlineData("whitlok", "whitlock", CorrectionKind.Typo)]
    [InlineData("rododendrun ", "rhododendron", CorrectionKind.Typo)]
    [InlineData("custmers france", "customer", CorrectionKind.Typo)]
    [InlineData("rhododendrons", "rhododendron", CorrectionKind.Inflection)]
    [InlineData("declan whi", "whitlock", CorrectionKind.Completion)]
    public async Task A_word_is_corrected_and_the_response_says_so(string query, string corrected, CorrectionKind kind)
    {
        var correction = Assert.Single((await SearchAsync(query)).Corrections);

        Assert.Equal((corrected, kind), (correction.Corrected, correction.Kind));
    }

    [Theory]
    [InlineData("nait ")]
    [InlineData("40126")]
    [InlineData("witlok ")]
    [InlineData("\"whitlok\"")]
    public async Task Short_words_numbers_second_typos_and_quoted_words_are_not_corrected(string query)
    {
        var response = await SearchAsync(query);

        Assert.Empty(response.Interpretations);
        Assert.Equal(query.Trim('"', ' '), Assert.Single(response.UnknownWords).Word);
    }

    [Fact]
    public async Task A_word_that_occurs_is_never_taken_for_a_typo() =>
        Assert.Equal(["plant[name:lavendar]"], (await SearchAsync("lavendar")).Interpretations.Select(Notation.Of));

    [Fact]
    public async Task An_unknown_word_is_left_out_named_and_given_near_ones()
    {
        var response = await SearchAsync("nait lavender");

        Assert.Equal("plant[name:lavender]", Notation.Of(response.Interpretations[0]));
        Assert.Equal(["nait"], response.IgnoredWords);
        Assert.Equal(["nair"], response.UnknownWords.Single().Suggestions);
    }

    [Fact]
    public async Task Words_that_cannot_be_joined_give_readings_that_each_name_the_word_left_out()
    {
        var readings = (await SearchAsync("solberg rhododendron")).Interpretations;

        Assert.Equal(["rhododendron", "solberg"], readings.Select(reading => reading.IgnoredWords.Single()).Order());
    }

    [Theory]
    [InlineData("needs acid soil and some shade, and should never be allowed to dry out", "")]
    [InlineData("it needs sour soil with shade and must never get dry or frozen in a pot", "sour must or frozen pot")]
    public async Task A_long_text_finds_the_cell_that_holds_the_most_of_it(string query, string ignored)
    {
        var response = await SearchAsync(query);

        Assert.Equal(["Rhododendron"], Notation.Column(response.Interpretations[0], "name"));
        Assert.Equal(ignored, string.Join(' ', response.IgnoredWords));
    }

    [Fact]
    public async Task A_quoted_phrase_must_stay_together()
    {
        Assert.Equal(
            ["Lemon Thyme", "Thyme Lemon Curd"],
            Notation.Column((await SearchAsync("lemon thyme")).Interpretations[0], "name"));
        Assert.Equal(
            ["Thyme Lemon Curd"],
            Notation.Column(Assert.Single((await SearchAsync("\"thyme lemon\"")).Interpretations), "name"));
    }

    [Fact]
    public async Task Rows_show_matched_words_first_and_a_name_beside_a_bare_key()
    {
        var first = (await SearchAsync("thyme")).Interpretations[0];

        Assert.Equal(["name", "family_id", "family_name", "notes"], first.Columns.Select(column => column.Label));
        Assert.Equal(["Herb", "Herb"], Notation.Column(first, "family_name"));
        Assert.Equal((6, 5), first.Rows[0].Cells[0].Highlights.Select(place => (place.Start, place.Length)).Single());
    }

    [Fact]
    public async Task The_shares_add_up_to_the_score_and_readings_of_the_same_rows_are_folded()
    {
        var response = await SearchAsync("the fairy");

        Assert.All(
            response.Interpretations,
            reading => Assert.Equal(Math.Log(reading.Score), reading.Signals.Sum(signal => signal.Share), 3));
        Assert.Equal(
            response.Interpretations.Select(reading => reading.Score).OrderDescending(),
            response.Interpretations.Select(reading => reading.Score));
        Assert.Single(response.Interpretations, reading => reading.Network.Nodes is [{ ValueMatches: [{ Column: "name" }] }]);
        Assert.Contains(response.Explanation.PrunedNetworks, pruned => pruned.Reason == PruneReason.SameRows);
    }

    [Fact]
    public async Task Completions_tell_tables_columns_and_values_apart()
    {
        async Task<string[]> CompleteAsync(string query) =>
            [.. (await SuggestAsync(query)).Select(suggestion => $"{suggestion.Kind} {suggestion.Query}")];

        Assert.Equal(
            ["Table family", "Value Fontaine"],
            (await CompleteAsync("f")).Where(line =>
                line.EndsWith("family", StringComparison.Ordinal) || line.EndsWith("taine", StringComparison.Ordinal)));
        Assert.Equal(["Column varga hire date"], await CompleteAsync("varga hir"));
        Assert.Equal("Value oskar Lind", (await CompleteAsync("oskar li"))[0]);
        Assert.Empty(await CompleteAsync("oskar "));
    }

    [Fact]
    public async Task Each_example_query_finds_rows_without_leaving_a_word_out()
    {
        var examples = await SuggestAsync("");

        Assert.True(examples.Count >= 4);
        foreach (var example in examples)
        {
            var response = await SearchAsync(example.Query);
            Assert.NotEmpty(response.Interpretations[0].Rows);
            Assert.Empty(response.IgnoredWords);
        }
    }

    private async Task<SearchResponse> SearchAsync(string query) =>
        await (await centre.OpenAsync()).Lathe.Matcher.SearchAsync(
            new SearchRequest { Query = query, Explain = true },
            Cancellation);

    private async Task<IReadOnlyList<Suggestion>> SuggestAsync(string query)
    {
        var matcher = (await centre.OpenAsync()).Lathe.Matcher;
        return (await matcher.SuggestAsync(new SuggestRequest { Query = query }, Cancellation)).Suggestions;
    }
}
