using Lathe.Databases;
using Lathe.Tests.Catalog;
using Lathe.Tests.Indexing;
using Lathe.V1;

namespace Lathe.Tests.Paper;

/// <summary>The paper's examples, by their numbers there, on the data of its figures.</summary>
public sealed class WorkedExampleTests : IAsyncLifetime
{
    private const string Query = "will smith films";

    // Figure 1, in which the first Lord of the Rings film should have the id 10.
    private const string Films = """
        CREATE TABLE person (id INTEGER PRIMARY KEY, name TEXT);
        CREATE TABLE movie (id INTEGER PRIMARY KEY, title TEXT, year INTEGER);
        CREATE TABLE character (id INTEGER PRIMARY KEY, name TEXT);
        CREATE TABLE role (id INTEGER PRIMARY KEY, name TEXT);
        CREATE TABLE casting (id INTEGER PRIMARY KEY, pid INTEGER REFERENCES person, mid INTEGER REFERENCES movie,
          chid INTEGER REFERENCES character, rid INTEGER REFERENCES role);
        INSERT INTO person VALUES (1, 'Will Smith'), (2, 'Will Theakston'), (3, 'Maggie Smith'), (4, 'Sean Bean'),
          (5, 'Elijah Wood'), (6, 'Angelina Jolie');
        INSERT INTO movie VALUES (7, 'Men in Black', 1997), (8, 'I am Legend', 2007),
          (9, 'Harry Potter and the Sorcerer''s Stone', 2001), (10, 'The Lord of the Rings: The Fellowship of the Ring', 2001),
          (11, 'The Lord of the Rings: The Return of the King', 2003), (12, 'Mr. & Mrs. Smith', 2005);
        INSERT INTO character VALUES (13, 'Agent J'), (14, 'Robert Neville'), (15, 'Marcus Flint'), (16, 'Minerva McGonagall'),
          (17, 'Boromir'), (18, 'Frodo Baggins'), (19, 'Jane Smith');
        INSERT INTO role VALUES (20, 'Actor'), (21, 'Actress'), (22, 'Producer'), (23, 'Writer'),
          (24, 'Director'), (25, 'Editor');
        INSERT INTO casting VALUES (26, 1, 7, 13, 20), (27, 1, 8, 14, 20), (28, 2, 9, 15, 20), (29, 3, 9, 16, 21),
          (30, 4, 10, 17, 20), (31, 4, 11, 17, 20), (32, 5, 10, 18, 20), (33, 5, 11, 18, 20), (34, 6, 12, 19, 21);
        """;

    private const string Countries = """
        CREATE TABLE city (id INTEGER PRIMARY KEY, name TEXT, population INTEGER);
        CREATE TABLE country (code TEXT PRIMARY KEY, name TEXT, capital_id INTEGER REFERENCES city);
        CREATE TABLE border (ctry1_code TEXT REFERENCES country, ctry2_code TEXT REFERENCES country, length INTEGER);
        INSERT INTO city VALUES (1, 'Bogota', 1643), (2, 'Brasilia', 1560), (3, 'Lima', 1560);
        INSERT INTO country VALUES ('CO', 'Colombia', 1), ('BR', 'Brazil', 2), ('PE', 'Peru', 3);
        INSERT INTO border VALUES ('CO', 'BR', 1643), ('PE', 'BR', 1560);
        """;

    private const string M1 = "movie[self~films] person[name:will,smith]";
    private const string M2 = "movie[self~films] person[name:smith] person[name:will]";

    private SearchedDatabase films = null!;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync() => films = await SearchedDatabase.IndexAsync(Engine.Sqlite, Films);

    public ValueTask DisposeAsync() => films.DisposeAsync();

    [Fact]
    public async Task Example_1_value_keyword_matches_are_disjoint_sets()
    {
        var matches = (await MatchAsync(Query)).KeywordMatches.Where(match => match.ValueMatches.Count > 0);

        Assert.Equal(
            "character[name:smith] movie[title:smith] person[name:smith] person[name:will,smith] person[name:will]",
            Notation.Of(matches));
        var both = (await SearchAsync(Query)).Interpretations.Single(reading => Notation.Of(reading) == $"casting casting {M2}");
        Assert.Equal(
            ["Maggie Smith", "Will Theakston"],
            both.Rows.Single().Cells.Where(cell => cell.Highlights.Count > 0).Select(cell => cell.Text).Order());
    }

    [Fact]
    public async Task Example_2_a_value_keyword_match_spans_attributes()
    {
        var first = (await SearchAsync("lord rings 2001")).Interpretations[0];

        Assert.Equal("movie[title:lord,rings][year:2001]", Notation.Of(first));
        Assert.Equal(["The Lord of the Rings: The Fellowship of the Ring"], Notation.Column(first, "title"));
    }

    [Theory]
    [InlineData("will", "1 2")]
    [InlineData("smith", "1 3")]
    public async Task Example_3_the_Value_Index_leads_from_a_term_to_tuples(string term, string tuples)
    {
        var version = await films.Lathe.Indexes.CurrentAsync(films.Lathe.Source, Cancellation);
        var person = version.Schema.Tables.Single(table => table.Name == "person");
        var keys = new Index.Versions.IndexReader(version).Keys(person.Id);

        Assert.Equal(
            tuples,
            string.Join(' ', version.Values.PostingsOf([term], person.Id, 1).Rows.Select(row => keys.KeyOf(row)[0])));
    }

    [Fact]
    public async Task Example_4_schema_keyword_matches_reach_the_threshold()
    {
        var similarities = (await MatchAsync(Query, threshold: 0.6)).KeywordMatches.Where(match => match.SchemaMatches.Count > 0)
            .ToDictionary(Notation.Of, match => match.SchemaMatches[0].Similarity);

        Assert.Equal(1, similarities["movie[self~films]"]);
        Assert.Equal(0.875, similarities["movie[title~will]"], 3);
        Assert.Equal(0.632, similarities["person[name~smith]"], 3);
        Assert.All(similarities.Values, similarity => Assert.True(similarity >= 0.6));
        Assert.Equal(
            "movie[self~films]",
            Notation.Of((await MatchAsync(Query)).KeywordMatches.Where(match => match.SchemaMatches.Count > 0)));
    }

    [Fact]
    public async Task Example_5_query_matches_are_total_and_minimal()
    {
        var matches = (await MatchAsync(Query)).QueryMatches.Select(match => Notation.Of(match.KeywordMatches));

        Assert.Equal(
            [
                "character[name:smith] movie[self~films] person[name:will]",
                M2,
                M1,
                "movie[title:smith][self~films] person[name:will]",
            ],
            matches.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Example_6_the_schema_graph_has_an_edge_for_each_key()
    {
        var schema = await films.Lathe.DescribeAsync(Cancellation);

        Assert.Equal(
            ["casting character", "casting movie", "casting person", "casting role"],
            schema.ForeignKeys.Select(key => $"{key.FromTable} {key.ToTable}").Order());
    }

    [Fact]
    public async Task Examples_7_8_and_10_only_minimal_and_sound_networks_are_generated()
    {
        var networks = (await SearchAsync(Query, new Setup { NetworksPerMatch = 100, ProbesPerMatch = 0 }))
            .Interpretations.Select(Notation.Of)
            .ToList();

        Assert.Contains($"casting {M1}", networks);
        Assert.DoesNotContain($"casting character {M1}", networks);
        Assert.DoesNotContain($"casting {M2}", networks);
        Assert.Contains($"casting casting {M2}", networks);
    }

    [Fact]
    public async Task Example_9_two_keys_to_one_table_join_two_of_its_rows()
    {
        await using var countries = await SearchedDatabase.IndexAsync(Engine.Sqlite, Countries);

        foreach (var query in new[] { "colombia brazil", "brazil colombia" })
        {
            var first = (await countries.SearchAsync(query, V1.Ranking.Paper)).Interpretations[0];
            Assert.Equal("border country[name:brazil] country[name:colombia]", Notation.Of(first));
            Assert.Equal(1, first.RowCount);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Example_11_eager_evaluation_prunes_void_networks(bool sqlProbing)
    {
        var response = await SearchAsync(Query, new Setup { SqlProbing = sqlProbing });

        var pruned = response.Explanation.PrunedNetworks.Select(network => Notation.Of(network.Network.Nodes)).ToList();
        Assert.Contains("casting movie[title:smith][self~films] person[name:will]", pruned);
        Assert.Contains("casting casting character[name:smith] movie[self~films] person[name:will]", pruned);
        Assert.All(response.Interpretations, reading => Assert.NotEmpty(reading.Rows));
    }

    [Fact]
    public async Task Figure_2_the_first_reading_lists_the_films_of_Will_Smith()
    {
        var response = await SearchAsync(Query);

        var first = response.Interpretations[0];
        Assert.Equal($"casting {M1}", Notation.Of(first));
        Assert.Equal(["Men in Black", "I am Legend"], Notation.Column(first, "title"));
        Assert.Equal(response.Explanation.QueryMatches[0].Score / 3, first.Score, 10);
    }

    [Fact]
    public async Task QMRank_is_tf_times_iaf_over_the_norm()
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.Sqlite, """
            CREATE TABLE paint (shade TEXT, finish TEXT, maker TEXT);
            INSERT INTO paint VALUES ('red', 'matt', 'acme'), ('red', 'gloss', 'acme'), ('blue', 'gloss', 'red');
            """);

        var response = await database.Lathe.Matcher.MatchAsync(
            new MatchRequest { Query = "red", Ranking = V1.Ranking.Paper },
            Cancellation);

        var (red, other) = (Math.Log(3.0 / 2), Math.Log(3));
        Assert.Equal(
            [2 * red / double.Hypot(2 * red, other), red / double.Hypot(red, 2 * other)],
            response.QueryMatches.Select(match => match.Score),
            (expected, actual) => Math.Abs(expected - actual) < 1e-9);
    }

    private Task<MatchResponse> MatchAsync(string query, double threshold = 1) =>
        films.Lathe.Matcher.MatchAsync(
            new MatchRequest
            {
                Query = query,
                Ranking = V1.Ranking.Paper,
                Setup = new Setup { SchemaThreshold = threshold },
            },
            Cancellation);

    private Task<SearchResponse> SearchAsync(string query, Setup? setup = null) => films.Lathe.Matcher.SearchAsync(
        new SearchRequest { Query = query, Ranking = V1.Ranking.Paper, Setup = setup, Top = 100, Explain = true }, Cancellation);
}
