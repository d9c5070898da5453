using System.Text.Json;
using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Lathe.Model;
using Lathe.Testing;
using Lathe.Tests.Catalog;
using Lathe.Tests.Hosting;
using Lathe.V1;

namespace Lathe.Tests.Tenants;

public sealed class RowPolicyTests
{
    private static readonly RunRequest Tasks = new()
    {
        Plan = Plan.Parser.ParseJson("""
            { "nodes": [{ "table": "tasks" }],
              "answer": { "subject": 0, "shown": [{ "value": { "column": { "node": 0, "name": "title" } } }] } }
            """),
    };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_schema_shows_each_tables_path_or_why_it_is_hidden()
    {
        await using var shop = await OpenAsync(Shop.Policy);
        await using var settled = await OpenAsync(Shop.Policy with { OwnerKeys = new() { ["*"] = "giver" } });

        var schema = await shop.Lathe.DescribeAsync(Cancellation);

        Assert.Equal(
            ["accounts(id)", "boards(account_id) → accounts(id)", "shared", "projects(account_id) → accounts(id)",
                "tasks(project_id) → projects(account_id) → accounts(id)"],
            schema.Tables.Select(table => table.Owner));
        Assert.Collection(
            schema.Skipped,
            cards => Assert.Contains("leads through gifts, which is hidden", cards.Reason),
            gifts => Assert.Contains("could lead to different tenants", gifts.Reason),
            memos => Assert.Contains("no foreign key leads to accounts", memos.Reason));
        Assert.Equal("memos", Assert.Single((await settled.Lathe.DescribeAsync(Cancellation)).Skipped).Table);
    }

    [Theory]
    [InlineData("id", "1", "Paint boat, Paint pier")]
    [InlineData("id", "2", "Paint lair")]
    [InlineData("id", "3", "")]
    [InlineData("id", "1 OR 1=1", "")]
    [InlineData("slug", "o'acme", "Paint boat, Paint pier")]
    [InlineData("slug", "acme", "")]
    public async Task A_claim_gives_the_rows_whose_path_ends_at_just_that_value(string column, string claim, string titles)
    {
        await using var shop = await OpenAsync(Shop.Policy with { Column = column });

        var reading = await RunAsync(shop, Shop.Claiming(claim));

        Assert.Equal(titles, Titles(reading));
        Assert.Equal(titles, string.Join(", ", (await shop.Writer.QueryAsync(reading.Sql)).Select(row => row[0]).Order()));
    }

    [Theory]
    [InlineData("UPDATE tasks SET project_id = 2 WHERE id = 1", "Paint boat")]
    [InlineData("UPDATE projects SET account_id = 2 WHERE id = 1", "")]
    [InlineData("UPDATE accounts SET slug = 'sold' WHERE id = 1", "")]
    public async Task A_row_that_moved_to_another_tenant_is_not_shown_from_a_stale_index(string move, string titles)
    {
        await using var shop = await OpenAsync(Shop.Policy with { Column = "slug" });
        await shop.Writer.ExecuteAsync(move);

        Assert.Equal(titles, Titles(await RunAsync(shop, Shop.Claiming("o'acme"))));
    }

    [Fact]
    public async Task A_page_token_serves_only_its_own_tenant_and_only_with_its_signature()
    {
        await using var shop = await OpenAsync(Shop.Policy);
        var token = (await RunAsync(shop, Shop.Claiming("1"))).FirstPageToken;
        Task<GetRowsResponse> PageAsync(string claim, string token) =>
            shop.Lathe.Matcher.For(Shop.Claiming(claim)).GetRowsAsync(new() { PageToken = token }, Cancellation);

        Assert.Equal(2, (await PageAsync("1", token)).Rows.Count);
        Assert.Equal(Fault.InvalidPageToken, await FaultOfAsync(PageAsync("2", token)));
        Assert.Equal(Fault.InvalidPageToken, await FaultOfAsync(PageAsync("1", token.Split('.')[0])));
    }

    [Fact]
    public async Task An_index_from_before_the_policy_is_not_served()
    {
        await using var shop = await OpenAsync(policy: null);
        var sources = new Dictionary<string, SourceOptions> { [shop.Lathe.Source] = new() { RowPolicy = Shop.Policy } };

        Assert.Equal(Fault.IndexNotReady, await FaultOfAsync(RunAsync(shop, Shop.Claiming("1") with { Sources = sources })));
    }

    [Fact]
    public async Task A_table_under_row_level_security_is_indexed_only_for_a_role_that_reads_it_whole()
    {
        var writer = await TestDatabase.CreateAsync(
            Engine.PostgreSql, Shop.Script + "ALTER TABLE tasks ENABLE ROW LEVEL SECURITY;");
        var reader = await writer.CreateReaderAsync("SELECT ON ALL TABLES IN SCHEMA public");
        await using var shop = await SearchedDatabase.IndexAsync(writer, new() { Database = reader, RowPolicy = Shop.Policy });
        Assert.Contains((await shop.Lathe.DescribeAsync(Cancellation)).Skipped, skipped => skipped.Table == "tasks");

        await writer.ExecuteAsync($"ALTER ROLE {writer.Name} BYPASSRLS");
        await shop.Lathe.BuildAsync(full: false, Cancellation);

        Assert.Equal("Paint lair", Titles(await RunAsync(shop, Shop.Claiming("2"))));
    }

    [Fact]
    public async Task The_three_services_pass_a_claim_on_and_give_nothing_without_one()
    {
        const string Matcher = "the-key-of-the-matcher", Globex = "the-key-of-globex-inc", Nobody = "a-key-without-a-claim";
        await using var redis = await RedisServer.StartAsync();
        await using var shop = await TestDatabase.CreateAsync(Engine.Sqlite, Shop.Script);
        await using var lathe = new Deployment(
            redis.ConnectionString,
            new Dictionary<string, string> { ["shop"] = shop.Target },
            settings: new Dictionary<string, string>
            {
                ["LATHE__SOURCES__SHOP__ROW_POLICY"] = JsonSerializer.Serialize(Shop.Policy),
                ["LATHE__AUTH__NETWORKER_KEY"] = Matcher,
                ["LATHE__AUTH__KEYS__MATCHER__KEY"] = Matcher,
                ["LATHE__AUTH__KEYS__NOBODY__KEY"] = Nobody,
                ["LATHE__AUTH__KEYS__GLOBEX__KEY"] = Globex,
                ["LATHE__AUTH__KEYS__GLOBEX__CLAIMS__ACCOUNT"] = "2",
            });
        await lathe.LaunchAsync();
        await Task.WhenAll(lathe.Services.Select(service => service.UntilReadyAsync()));
        var matcher = lathe.Matchers[0].Matcher;
        var networker = new NetworkerService.NetworkerServiceClient(lathe.Networkers[0].Channel);
        var (nobody, pretending) = (ScriptedHost.Bearer(Nobody), ScriptedHost.Bearer(Globex));
        CallAccess.Forward(Shop.Claiming("1"), pretending.Headers!);

        Assert.Equal("Paint lair", Titles((await matcher.RunAsync(Tasks, pretending)).Interpretation));
        var unvouched = await ScriptedHost.FaultOfAsync(networker.RunAsync(Tasks, pretending).ResponseAsync);
        Assert.Equal(Fault.InvalidConfiguration, unvouched.Fault);
        Assert.Equal(0, (await matcher.ListSourcesAsync(new(), nobody)).Sources[0].RowCount);
        Task[] refused =
        [
            matcher.SearchAsync(new() { Query = "gold" }, nobody).ResponseAsync,
            matcher.MatchAsync(new() { Query = "gold" }, nobody).ResponseAsync,
            matcher.SuggestAsync(new() { Query = "go" }, nobody).ResponseAsync,
            matcher.DescribeSourceAsync(new(), nobody).ResponseAsync,
            matcher.RunAsync(Tasks, nobody).ResponseAsync,
            networker.RunAsync(Tasks, nobody).ResponseAsync,
            lathe.Indexer.Indexer.DescribeSourceAsync(new(), nobody).ResponseAsync,
        ];
        Assert.All(
            await Task.WhenAll(refused.Select(ScriptedHost.FaultOfAsync)),
            error => Assert.Equal(Fault.PermissionDenied, error.Fault));
    }

    private static Task<SearchedDatabase> OpenAsync(RowPolicyOptions? policy) =>
        SearchedDatabase.IndexAsync(Engine.Sqlite, Shop.Script, new() { RowPolicy = policy });

    private static async Task<Interpretation> RunAsync(SearchedDatabase shop, Access access) =>
        (await shop.Lathe.Matcher.For(access).RunAsync(Tasks, Cancellation)).Interpretation;

    private static string Titles(Interpretation reading) =>
        string.Join(", ", reading.Rows.Select(row => row.Cells[0].Text).Order());

    private static async Task<Fault> FaultOfAsync(Task call) => (await Assert.ThrowsAsync<LatheException>(() => call)).Fault;
}
