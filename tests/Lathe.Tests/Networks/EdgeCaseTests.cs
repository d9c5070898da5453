using Lathe.Databases;
using Lathe.Model;
using Lathe.Tests.Indexing;
using Lathe.V1;
using static Lathe.Tests.Catalog.SearchedDatabase;

namespace Lathe.Tests.Networks;

public sealed class EdgeCaseTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("walmart", "Wal-Mart | Walmart")]
    [InlineData("josé", "escaped")]
    [InlineData("東京", "escaped")]
    [InlineData("rené", "marked up")]
    [InlineData("-5", "below")]
    [InlineData("5", "above")]
    [InlineData("zoë", "Zoë")]
    [InlineData("\"foo bar\"", "foo _ bar")]
    public async Task Rare_spellings_are_found_and_their_SQL_agrees(string query, string names)
    {
        await using var database = await IndexAsync(Engine.PostgreSql, """
            CREATE TABLE item (name text COLLATE "C" PRIMARY KEY, depth int, facts json, page xml);
            INSERT INTO item (name) VALUES ('Walmart'), ('Wal-Mart'), ('Wal Mart'), ('Zoë'), ('foo _ bar');
            INSERT INTO item VALUES ('below', -5, NULL, NULL), ('above', 5, NULL, NULL),
              ('escaped', NULL, '["Jos\u00e9", "\u6771\u4eac"]', NULL), ('marked up', NULL, NULL, '<p>Ren&#233;</p>');
            """);

        foreach (var ranking in new[] { V1.Ranking.Evidence, V1.Ranking.Paper })
        {
            var first = (await database.SearchAsync(query, ranking)).Interpretations[0];
            Assert.Equal(names, string.Join(" | ", Notation.Column(first, "name").Order(StringComparer.Ordinal)));
            Assert.Equal(first.Rows.Count, (await database.Writer.QueryAsync(first.Sql)).Count);
        }
    }

    [Fact]
    public async Task A_link_that_refers_to_nothing_further_is_still_found_and_its_two_directions_stay_apart()
    {
        await using var database = await IndexAsync(Engine.Sqlite, """
            CREATE TABLE person (id INTEGER PRIMARY KEY, name TEXT);
            CREATE TABLE gift (giver INTEGER REFERENCES person, taker INTEGER REFERENCES person, state TEXT);
            INSERT INTO person VALUES (1, 'Alba'), (2, 'Bruno');
            INSERT INTO gift VALUES (1, 2, 'sent'), (2, 1, 'sent'), (NULL, NULL, 'unclaimed');
            """);

        await database.FindsAsync("unclaimed", "gift");
        Assert.Equal(
            2,
            (await database.SearchAsync("alba bruno")).Interpretations.Count(reading => reading.Network.Nodes.Count == 3));
    }

    [Fact]
    public async Task A_column_in_a_key_to_its_own_table_is_searched_and_a_real_key_is_listed_as_a_number()
    {
        await using var database = await IndexAsync(Engine.Sqlite, """
            CREATE TABLE aisle (shop TEXT, code INT, parent INT, PRIMARY KEY (shop, code),
              FOREIGN KEY (shop, parent) REFERENCES aisle);
            CREATE TABLE edition (version REAL PRIMARY KEY, name TEXT);
            INSERT INTO aisle VALUES ('Uptown', 1, NULL); INSERT INTO edition VALUES (1.0, 'Café');
            """);

        await database.FindsAsync("uptown", "aisle");
        Assert.Single(await database.Writer.QueryAsync((await database.SearchAsync("cafe")).Interpretations[0].Sql));
    }

    [Theory]
    [InlineData("towns in norland", "district realm[name:norland] town[self~towns]")]
    [InlineData("keeper of ada moss", "guard guard[name:ada,moss][keeper_id~keeper]")]
    public async Task The_obvious_reading_is_not_always_the_shortest(string query, string network)
    {
        await using var database = await IndexAsync(Engine.Sqlite, """
            CREATE TABLE realm (id INTEGER PRIMARY KEY, name TEXT, seat_id INTEGER REFERENCES town);
            CREATE TABLE district (id INTEGER PRIMARY KEY, name TEXT, realm_id INTEGER REFERENCES realm);
            CREATE TABLE town (id INTEGER PRIMARY KEY, name TEXT, district_id INTEGER REFERENCES district);
            CREATE TABLE guard (id INTEGER PRIMARY KEY, name TEXT, duty TEXT, keeper_id INTEGER REFERENCES guard);
            INSERT INTO realm VALUES (1, 'Norland', NULL); INSERT INTO district VALUES (1, 'Fen', 1);
            INSERT INTO town VALUES (1, 'Ash', 1), (2, 'Elm', 1); UPDATE realm SET seat_id = 1;
            INSERT INTO guard VALUES (1, 'Mo Reed', 'Watch', NULL), (2, 'Ada Moss', 'Gate Keeper', 1);
            """);

        var readings = (await database.SearchAsync(query)).Interpretations;

        Assert.Equal(network, Notation.Of(readings[0]));
    }

    [Fact]
    public async Task The_longest_queries_get_an_answer_whose_score_is_above_zero()
    {
        await using var database = await IndexAsync(
            Engine.Sqlite, "CREATE TABLE item (name TEXT); INSERT INTO item VALUES ('film films'), ('kiwi');");
        var unknown = Enumerable.Range(1, Limits.QueryWords - 1).Select(number => $"x{number}");

        foreach (var words in new[] { Enumerable.Repeat("film", Limits.QueryWords), unknown.Append("kiwi") })
        {
            Assert.True((await database.SearchAsync(string.Join(' ', words))).Interpretations[0].Score > 0);
        }
    }

    [Fact]
    public async Task Pages_of_long_cells_fit_a_gRPC_message_and_still_cover_every_row()
    {
        await using var database = await IndexAsync(Engine.Sqlite, """
            CREATE TABLE memo (id INTEGER PRIMARY KEY, name TEXT);
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 600)
            INSERT INTO memo SELECT i, 'long m' || i || printf('%20000s', 'beyond') FROM n;
            """);
        var matcher = database.Lathe.Matcher;
        var rows = new List<Row>();

        for (var token = (await database.SearchAsync("long")).Interpretations[0].FirstPageToken; token.Length > 0;)
        {
            var page = await matcher.GetRowsAsync(new GetRowsRequest { PageToken = token, Rows = 1_000 }, Cancellation);
            Assert.InRange(page.CalculateSize(), 1, 4_000_000);
            rows.AddRange(page.Rows);
            token = page.NextPageToken;
        }

        Assert.Equal((600, 600), (rows.Count, rows.Distinct().Count()));
        Assert.All(rows, row => Assert.Equal((true, Limits.CellLength), (row.Cells[0].Truncated, row.Cells[0].Text.Length)));
        var tooMany = new SearchRequest
        {
            Query = "long",
            Top = 21,
            Rows = 1_000,
        };
        Assert.Equal(
            Fault.TooManyResults,
            (await Assert.ThrowsAsync<LatheException>(() => matcher.SearchAsync(tooMany, Cancellation))).Fault);
    }

    [Fact]
    public async Task Paging_stops_at_its_limit_and_says_so()
    {
        await using var database = await IndexAsync(Engine.Sqlite, $"""
            CREATE TABLE tick (id INTEGER PRIMARY KEY);
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i <= {Limits.PagedRows})
            INSERT INTO tick SELECT i FROM n;
            """);
        var first = Networker.Api.PageToken.Parse((await database.SearchAsync("ticks")).Interpretations[0].FirstPageToken);
        var last = new GetRowsRequest { PageToken = (first with { Offset = Limits.PagedRows - 2 }).ToString() };

        var page = await database.Lathe.Matcher.GetRowsAsync(last, Cancellation);

        Assert.Equal((2, true, ""), (page.Rows.Count, page.Truncated, page.NextPageToken));
    }
}
