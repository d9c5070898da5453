using Lathe.Cli.Local;
using Lathe.Databases;
using Lathe.Matcher.Api;
using Lathe.Model.Plans;
using Lathe.Networker.Api;
using Lathe.Testing;
using static Lathe.Tests.Plans.PlanRunner;

namespace Lathe.Tests.Plans;

/// <summary>What a search may ask of the database.</summary>
public sealed class GuestTests
{
    private const string Post = """
        CREATE TABLE depot (id int PRIMARY KEY, name text);
        CREATE TABLE parcel (id int PRIMARY KEY, weight int, price numeric(8,2), depot_id int REFERENCES depot);
        INSERT INTO depot VALUES (1, 'Harbour'), (2, 'Hill');
        INSERT INTO parcel SELECT i, i % 9, i % 100 / 10.0, 1 + i % 2 FROM generate_series(1, 70000) AS i;
        """;

    [Fact]
    public async Task A_search_sends_at_most_one_statement_that_reads_a_large_table()
    {
        await using var post = await OpenAsync(Engine.PostgreSql, Post);
        await using var database = new WatchedDatabase(Database.Open(post.Database.Writer.Target, TimeSpan.FromMinutes(1)));
        var matcher = MatcherOn(post, database);
        var spared = new List<V1.Interpretation>();

        foreach (var query in
            (string[])["how many parcels per depot", "total parcel weight by depot", "depot with the most parcels"])
        {
            database.Statements.Clear();
            var response =
                await matcher.SearchAsync(new V1.SearchRequest { Query = query, Top = 20, Fresh = true }, Cancellation);

            Assert.InRange(database.Statements.Count(sql => sql.Contains(".parcel ", StringComparison.Ordinal)), 0, 1);
            spared.AddRange(response.Interpretations.Where(reading => reading.RowsUnavailable?.Reason == V1.ErrorReason.NotRun));
        }

        Assert.NotEmpty(spared);
        var rows = await post.AllRowsAsync(spared[0], size: 1_000);
        Assert.Equal((await post.SelectAsync(spared[0].Sql)).Count, rows.Count);
    }

    [Fact]
    public async Task A_total_from_the_index_needs_no_database()
    {
        await using var post =
            await OpenAsync(Engine.Sqlite, "CREATE TABLE parcel (weight int); INSERT INTO parcel VALUES (2), (5);");
        var total = new Figure(FigureKind.Sum, 0, post.Column(0, "parcel", "weight"));
        await post.Database.Writer.ExecuteAsync("DROP TABLE parcel");

        var reading = await post.RunAsync(new Plan([new Node(0)], [], new Answer(0, [new Output(total)])));

        Assert.Equal("7", Assert.Single(Assert.Single(Cells(reading.Rows))));
    }

    [Fact]
    public async Task Past_the_time_limit_a_reading_comes_with_its_SQL_and_without_rows()
    {
        await using var post =
            await OpenAsync(Engine.PostgreSql, "CREATE TABLE depot (name text); INSERT INTO depot VALUES ('Hill');");
        await using var database = Database.Open(post.Database.Writer.Target, TimeSpan.FromMilliseconds(300));
        var name = post.Column(0, "depot", "name");
        var plan = new Plan([new Node(0)], [], new Answer(0, [new Output(name)]) { Order = [new Ordering(name, false)] });
        await using var blocker = await post.Database.Writer.ConnectAsync();
        await TestDatabase.RunAsync(blocker, "BEGIN; LOCK TABLE depot");

        var reading = (await MatcherOn(post, database).RunAsync(new V1.RunRequest { Plan = post.ToWire(plan) }, Cancellation))
            .Interpretation;
        await TestDatabase.RunAsync(blocker, "ROLLBACK");

        Assert.Equal(V1.ErrorReason.DatabaseUnavailable, reading.RowsUnavailable.Reason);
        Assert.Empty(reading.Rows);
        Assert.Equal(["Hill"], Assert.Single(await post.SelectAsync(reading.Sql)));
        Assert.Equal(["Hill"], Assert.Single(await post.AllRowsAsync(reading, size: 10)));
    }

    private static MatcherApi MatcherOn(PlanRunner runner, IDatabase database) =>
        new(
            runner.Database.Lathe.Indexes,
            new InProcessNetworker(new NetworkerApi(runner.Database.Lathe.Indexes, _ => database)));

    private sealed class WatchedDatabase(IDatabase database) : IDatabase
    {
        public List<string> Statements { get; } = [];

        public Task<ISnapshot> OpenSnapshotAsync(CancellationToken cancellation) => throw new NotSupportedException();

        public Task<IReadOnlyList<IReadOnlyList<string?[]>>> FetchAsync(
            IReadOnlyList<RowFetch> fetches, CancellationToken cancellation) =>
            database.FetchAsync(fetches, cancellation);

        public Task<IReadOnlyList<string?[]>> QueryAsync(string sql, CancellationToken cancellation)
        {
            Statements.Add(sql);
            return database.QueryAsync(sql, cancellation);
        }

        public async Task<bool> HasRowsAsync(string sql, CancellationToken cancellation) =>
            (await QueryAsync(sql, cancellation)).Count > 0;

        public ValueTask DisposeAsync() => database.DisposeAsync();
    }
}
