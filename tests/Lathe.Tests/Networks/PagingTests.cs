using Lathe.Databases;
using Lathe.Model;
using Lathe.Networker.Api;
using Lathe.Tests.Catalog;
using Lathe.Tests.Indexing;
using Lathe.V1;

namespace Lathe.Tests.Networks;

public sealed class PagingTests : IAsyncLifetime
{
    private const int Parcels = 700;

    private SearchedDatabase database = null!;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync() => database = await SearchedDatabase.IndexAsync(Engine.Sqlite, $"""
        CREATE TABLE depot (id INTEGER PRIMARY KEY, name TEXT, password TEXT);
        CREATE TABLE parcel (id INTEGER PRIMARY KEY, name TEXT, depot_id INTEGER REFERENCES depot);
        INSERT INTO depot VALUES (1, 'Old North Harbour Annex', 'x'), (2, 'Harbour Quay', 'y');
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {Parcels})
        INSERT INTO parcel SELECT i, CASE WHEN i % 2 = 0 THEN 'crate' ELSE 'sack' END || ' p' || i, 1 + i % 2 FROM n;
        """);

    public ValueTask DisposeAsync() => database.DisposeAsync();

    [Theory]
    [InlineData(64)]
    [InlineData(100)]
    [InlineData(256)]
    public async Task Pages_cover_every_row_once_with_the_best_first(int size)
    {
        var reading = (await database.SearchAsync("harbour parcels")).Interpretations[0];
        var rows = new List<Row>();

        for (var token = reading.FirstPageToken; token.Length > 0;)
        {
            var page = await GetRowsAsync(token, size);
            rows.AddRange(page.Rows);
            token = page.NextPageToken;
        }

        Assert.Equal((Parcels, false), (reading.RowCount, reading.RowCountIsLowerBound));
        Assert.Equal(Parcels, rows.Count);
        Assert.Equal(Parcels, rows.Distinct().Count());
        Assert.Equal(reading.Rows, rows.Take(reading.Rows.Count));
        Assert.Equal(rows[reading.Rows.Count], (await GetRowsAsync(reading.NextPageToken, 1)).Rows.Single());
        Assert.All(Notation.Column(reading, "depot_name"), name => Assert.Equal("Harbour Quay", name));
    }

    [Fact]
    public async Task A_count_that_runs_out_of_budget_is_marked_as_a_lower_bound()
    {
        var reading = (await database.SearchAsync("parcels")).Interpretations[0];
        var (parcel, key) = (reading.Network.Nodes[0], (await database.Lathe.DescribeAsync(Cancellation)).ForeignKeys[0]);
        var request = new GenerateNetworksRequest
        {
            Top = 1,
            QueryMatches =
            {
                new QueryMatch { Score = 1, KeywordMatches = { parcel, parcel } },
            },
        };

        var pairs = (await database.Lathe.Networker.GenerateNetworksAsync(request, Cancellation)).Interpretations.Single();

        Assert.All(pairs.Network.Edges, edge => Assert.Equal(key.Name, edge.ForeignKey));
        Assert.True(pairs.RowCountIsLowerBound);
        Assert.InRange(pairs.RowCount, 256, 2 * 350 * 349);
    }

    [Fact]
    public async Task A_token_that_is_damaged_or_names_what_the_index_lacks_is_refused()
    {
        var text = (await database.SearchAsync("harbour parcels")).Interpretations[0].NextPageToken;
        string Forged(Action<Plan> change)
        {
            var token = PageToken.Parse(text);
            change(token.Plan);
            return token.ToString();
        }

        string[] tokens =
        [
            "", "not a token", text[..^4], $"{text[..30]}{(text[30] == 'A' ? 'B' : 'A')}{text[31..]}",
            (PageToken.Parse(text) with { Offset = -1 }).ToString(),
            Forged(plan => plan.Nodes[0].Table = "sqlite_master"),
            Forged(plan => plan.Answer.Shown[0].Value.Column.Name = "password"),
            Forged(plan => plan.Joins[0].ForeignKey = "other"),
            Forged(plan => plan.Joins[0].To = 9),
            Forged(plan => plan.Joins.Add(plan.Joins[0])),
            Forged(plan => plan.Joins.Clear()),
            Forged(plan => plan.Nodes.Clear()),
        ];
        foreach (var token in tokens)
        {
            Assert.Equal(Fault.InvalidPageToken, (await Assert.ThrowsAsync<LatheException>(() => GetRowsAsync(token, 1))).Fault);
        }
    }

    [Theory]
    [InlineData("depot; DROP TABLE depot", "name", "harbour")]
    [InlineData("depot", "password", "x")]
    [InlineData("parcel", "depot_id", "1")]
    [InlineData("depot", "name", "")]
    public async Task The_Networker_checks_a_query_match_against_the_index(string table, string column, string term)
    {
        var error = await Assert.ThrowsAsync<LatheException>(() => GenerateAsync(table, column, term));

        Assert.Equal(Fault.InvalidRequest, error.Fault);
    }

    [Fact]
    public async Task A_term_that_the_index_lacks_never_reaches_SQL()
    {
        var reading = (await GenerateAsync("depot", "name", "x' */; DROP TABLE depot; --")).Interpretations.Single();

        Assert.EndsWith("WHERE FALSE;", reading.Sql, StringComparison.Ordinal);
        Assert.Equal(0, reading.RowCount);
    }

    private Task<GenerateNetworksResponse> GenerateAsync(string table, string column, string term)
    {
        var match = new KeywordMatch
        {
            Schema = "main",
            Table = table,
            ValueMatches =
            {
                new ValueMatch { Column = column, Terms = { term } },
            },
        };
        return database.Lathe.Networker.GenerateNetworksAsync(
            new GenerateNetworksRequest
            {
                Setup = new Setup { ProbesPerMatch = 0 },
                QueryMatches =
                {
                    new QueryMatch { Score = 1, KeywordMatches = { match } },
                },
            },
            Cancellation);
    }

    private Task<GetRowsResponse> GetRowsAsync(string token, int size) =>
        database.Lathe.Matcher.GetRowsAsync(new GetRowsRequest { PageToken = token, Rows = size }, Cancellation);
}
