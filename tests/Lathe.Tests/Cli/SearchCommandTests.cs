using System.Text.Json;
using Lathe.Databases;
using Lathe.Testing;
using Lathe.Tests.Faults;
using Lathe.V1;

namespace Lathe.Tests.Cli;

public sealed class SearchCommandTests : IDisposable
{
    private readonly LatheCli _cli = new();

    public void Dispose() => _cli.Dispose();

    [Fact]
    public async Task The_first_command_of_the_readme_shows_films_and_their_sql()
    {
        var result = await _cli.SucceedAsync("search", "will smith films");

        var first = result.Output.Split("\n2. ")[0];
        Assert.StartsWith("1. ", first);
        Assert.Contains("Men in Black", first);
        Assert.Contains("person[name: will smith]", first);
        Assert.Contains("SELECT", first);
        Assert.DoesNotContain('\e', result.Output);
    }

    [Fact]
    public async Task Explain_adds_the_phases_and_a_typo_is_reported()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Library.Script);

        var result = await _cli.SucceedAsync("search", "--db", database.Target, "--explain", "tolkein", "hobbit");

        Assert.Contains("Read \"tolkein\" as \"tolkien\".", result.Output);
        Assert.Matches(
            @"(?s)share.*\nKeyword matches\n.*book\[title: hobbit\].*\nQuery matches.*\nPruned networks\n", result.Output);
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    public async Task A_stale_index_is_noticed_and_a_fresh_one_is_kept(Engine engine)
    {
        await using var database = await TestDatabase.CreateAsync(engine, Library.Script);
        var before = await _cli.SearchAsync("--db", database.Target, "tehanu");
        await database.ExecuteAsync("INSERT INTO book VALUES (10, 'Tehanu', 2, 'cellar')");

        var after = await _cli.SearchAsync("--db", database.Target, "tehanu");
        var again = await _cli.SearchAsync("--db", database.Target, "tehanu");

        Assert.Empty(before.Interpretations);
        Assert.Equal(["Tehanu"], after.Cells());
        Assert.Equal(after.IndexVersion, again.IndexVersion);
    }

    [Fact]
    public async Task A_damaged_index_is_built_again()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Library.Script);
        var version = (await _cli.SearchAsync("--db", database.Target, "oxford")).IndexVersion;
        var blocks = Directory.GetFiles(Directory.GetDirectories(_cli.Cache, "blocks", SearchOption.AllDirectories).Single());
        foreach (var block in blocks.Where(block => !block.EndsWith(version, StringComparison.Ordinal)))
        {
            await File.WriteAllTextAsync(block, "torn", TestContext.Current.CancellationToken);
        }

        var result = await _cli.SucceedAsync("search", "--db", database.Target, Library.Query);

        Assert.Contains(Library.Answer, result.Output);
        Assert.Contains("damaged", result.Errors);
    }

    [Fact]
    public async Task Commands_started_together_on_an_empty_cache_share_one_build()
    {
        var answers = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => _cli.SearchAsync("will smith films")));

        Assert.Single(answers.DistinctBy(answer => answer.IndexVersion));
        Assert.All(answers, answer => Assert.Contains("Men in Black", answer.Cells()));
    }

    [Fact]
    public async Task Csv_holds_every_page_of_rows()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, """
            CREATE TABLE part (id integer PRIMARY KEY, name text);
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2500)
            INSERT INTO part SELECT i, '=widget ' || i FROM n;
            """);

        var lines = (await _cli.SucceedAsync("search", "--db", database.Target, "--csv", "widget")).Output.Split("\r\n")[..^1];

        Assert.StartsWith("\uFEFF", lines[0], StringComparison.Ordinal);
        Assert.Equal(
            Enumerable.Range(1, 2500).Select(n => $"'=widget {n}").Order(),
            lines[1..].Select(line => line.Split(',')[0]).Order());
    }

    [Fact]
    public async Task Today_is_what_a_relative_period_is_measured_from()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, """
            CREATE TABLE visit (id integer PRIMARY KEY, name text, visited_on date);
            INSERT INTO visit VALUES (1, 'Ada', '2019-02-10'), (2, 'Bo', '2019-03-10');
            """);

        var answer = await _cli.SearchAsync(
            "--db", database.Target, "--today", "2019-03-15", "--time-zone", "Europe/Oslo", "visits last month");

        Assert.Contains("Ada", Assert.Single(answer.Interpretations[0].Rows).Cells.Select(cell => cell.Text));
    }

    [Fact]
    public async Task Csv_keeps_its_doubts_on_standard_error()
    {
        var result = await _cli.SucceedAsync("search", "--csv", "hitchcock", "films", "qqqqzz");

        Assert.Contains("warning: Ignored \"qqqqzz\".", result.Errors);
        Assert.DoesNotContain("qqqqzz", result.Output);
    }

    [Fact]
    public async Task Control_characters_in_names_and_data_are_never_printed()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, $"""
            CREATE TABLE "note{'\e'}[2J" (id integer PRIMARY KEY, "body{'\a'}" text);
            INSERT INTO "note{'\e'}[2J" VALUES (1, 'payload {'\e'}]0;title{'\a'} {'\u009b'}31m {'\u202e'}txt');
            """);

        foreach (var command in new[] { "search --explain payload", "search --json payload", "search --csv payload", "schema" })
        {
            var output = (await _cli.SucceedAsync([.. command.Split(' '), "--db", database.Target])).Output;
            Assert.Contains("body", output);
            Assert.DoesNotContain(output, c => c is '\e' or '\a' or '\u009b' or '\u202e');
        }
    }

    [Fact]
    public async Task Json_has_its_lists_even_when_they_are_empty()
    {
        using var json = JsonDocument.Parse((await _cli.SucceedAsync("search", "--json", "zzqqx")).Output);

        Assert.Equal(0, json.RootElement.GetProperty("interpretations").GetArrayLength());
        Assert.Equal(0, json.RootElement.GetProperty("ignoredWords").GetArrayLength());
    }

    [Fact]
    public async Task Index_and_schema_say_what_was_indexed_skipped_and_joined()
    {
        await using var database = await TestDatabase.CreateAsync(
            Engine.Sqlite, $"{Library.Script} ALTER TABLE author ADD password text;");

        var first = await _cli.SucceedAsync("index", "--db", database.Target);
        var second = await _cli.SucceedAsync("index", "--db", database.Target);
        var schema = await _cli.SucceedAsync("schema", "--db", database.Target);

        Assert.Matches("3 tables, 40 rows.* Scanned 3 tables", first.Output);
        Assert.Contains("No table had changed.", second.Output);
        Assert.Contains("book(author_id) → author(id)", schema.Output);
        Assert.Matches(@"Skipped \(1\)\n  author\.password  \w", schema.Output);
    }

    [Fact]
    public async Task A_configured_source_keeps_its_settings_under_db_and_one_with_nothing_to_search_is_pointed_out()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Library.Script);
        var config = _cli.Write("lathe.json", """
            { "sources": { "open": { "database": "a.db" }, "shut": { "database": "b.db", "exclude": ["*"] } } }
            """);
        string[] search = ["search", "--config", config, "--db", database.Target, Library.Query];

        var open = await _cli.SucceedAsync([.. search, "--source", "open"]);
        var shut = await _cli.SucceedAsync([.. search, "--source", "shut"]);

        Assert.Contains(Library.Answer, open.Output);
        Assert.StartsWith("Nothing found.", shut.Output);
        Assert.Contains("shut has no table that Lathe can search", shut.Errors);
        LatheCli.AssertFailed(await _cli.RunAsync(search), 1, "Choose one with --source: open, shut.");
    }

    [Theory]
    [InlineData(2, "Give some words", "search")]
    [InlineData(2, "--db needs a value", "search --db")]
    [InlineData(2, "There is no flag --tpo", "search --tpo 3 films")]
    [InlineData(2, "There is no flag -t", "search -t 3 films")]
    [InlineData(2, "goes after --db", "search postgres://me:sesame@127.0.0.1:1/shop films")]
    [InlineData(2, "--top takes a whole number", "search --top many films")]
    [InlineData(2, "--setup takes three numbers", "search --setup 5/1 films")]
    [InlineData(2, "--ranking takes evidence or paper", "search --ranking best films")]
    [InlineData(2, "cannot be used together", "search --db a.db --server http://127.0.0.1:1 films")]
    [InlineData(2, "postgres://me:***@127.0.0.1:1/shop", "index postgres://me:sesame@127.0.0.1:1/shop")]
    [InlineData(1, "127.0.0.1:1", "search --db postgres://me:sesame@127.0.0.1:1/shop films")]
    [InlineData(1, "no-such.db", "serve --db no-such.db")]
    [InlineData(1, "Cannot reach 127.0.0.1:1", "search --server http://127.0.0.1:1 films")]
    [InlineData(1, "2024-02-30", "search --today 2024-02-30 films")]
    [InlineData(1, "Mars/Olympus", "search --time-zone Mars/Olympus films")]
    [InlineData(1, "100", "search --top 101 films")]
    public async Task A_mistake_is_one_line_that_names_its_cause_and_no_password(int exitCode, string cause, string command)
    {
        var result = await _cli.RunAsync(command.Split(' '));

        LatheCli.AssertFailed(result, exitCode, cause);
        Assert.DoesNotContain("sesame", result.Errors);
    }

    [Fact]
    public async Task Serve_answers_over_http_and_grpc_with_a_key_and_stops_cleanly()
    {
        const string key = "a-key-of-enough-length";
        var variables = new Dictionary<string, string>(_cli.Variables)
        {
            ["LATHE__AUTH__KEYS__ME__KEY"] = key,
            ["LATHE__AUTH__KEYS__ME__RIGHTS"] = "search,index",
        };
        await using var serve = new ServiceProcess([.. LathePrograms.Cli, "serve"], variables);
        await serve.StartAsync();
        await serve.UntilReadyAsync();
        using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", key) } };

        var url = $"{serve.HttpUrl}/v1/search?query=will+smith+films&top=5&rows=10&ranking=RANKING_PAPER";
        var overHttp = SearchResponse.Parser.ParseJson(await http.GetStringAsync(url, TestContext.Current.CancellationToken));
        var withoutKey = await _cli.RunAsync("search", "--server", serve.GrpcUrl, "films");
        var wrongPort = await _cli.RunAsync("search", "--server", serve.HttpUrl, "films");
        var overGrpc = await _cli.SearchAsync(
            "--server", serve.GrpcUrl, "--api-key", key, "--ranking", "paper", "will smith films");
        _cli.Variables["LATHE_API_KEY"] = key;
        var rebuilt = await _cli.SucceedAsync("index", "--server", serve.GrpcUrl, "--full");

        Assert.Contains("Men in Black", overHttp.Cells());
        Assert.Equal(overHttp.Interpretations, overGrpc.Interpretations);
        LatheCli.AssertFailed(withoutKey, 1, "LATHE_API_KEY");
        LatheCli.AssertFailed(wrongPort, 1, "gRPC port");
        Assert.Contains("Scanned", rebuilt.Output);
        Assert.Equal(0, await serve.Process.StopAsync());
    }
}
