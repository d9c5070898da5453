using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Lathe.Testing;
using Lathe.Tests.Catalog;
using Lathe.Tests.Cli;
using Lathe.Tests.Faults;
using Lathe.Tests.Tenants;
using Lathe.V1;

namespace Lathe.Tests.Definitions;

public sealed class DefinitionCheckTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("""{ "gem": " " }""", "\"gem\" in sources.s.definitions cannot be used: it is empty")]
    [InlineData("""{ "gem": ["books"] }""", "sources.s.definitions.gem must be a question in quotes, or a plan")]
    [InlineData("""{ "of the": "books" }""", "\"of the\" in sources.s.definitions cannot be used: its phrase needs a word")]
    [InlineData("""{ "gem": "books", "Gems": "authors" }""",
        "\"Gems\" in sources.s.definitions cannot be used: \"gem\" is the same")]
    [InlineData("""{ "gem": { "tables": [] } }""", "\"gem\" in sources.s.definitions cannot be used: it is not a lathe.v1.Plan")]
    [InlineData("""{ "gem": "{ \"nodes\": [" }""", "it is not a lathe.v1.Plan")]
    [InlineData("""{ "gem": "gems in the attic" }""", "circular: \"gem\" uses \"gem\".")]
    [InlineData("""{ "a1": "gems", "gem": "old finds", "old find": "cheap gems" }""", "\"gem\" uses \"old find\" uses \"gem\".")]
    public void A_malformed_or_circular_definition_is_named_when_the_configuration_is_loaded(string definitions, string expected)
    {
        var error = Assert.Throws<LatheException>(() => Load(definitions));

        Assert.Equal(Fault.InvalidConfiguration, error.Fault);
        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public void A_quoted_word_or_a_part_of_a_longer_phrase_makes_no_circle()
    {
        var source = Load("""{ "gem": "rare gems", "rare gem": "books on the shelf “gem”", "plan": "planes" }""");

        Assert.Equal(3, source.Definitions.Count);
    }

    [Fact]
    public void A_plan_may_have_the_comments_and_trailing_commas_that_the_file_may()
    {
        var source = Load("""{ "gem": { "nodes": [{ "table": "book" }, /* all */ ], } }""");

        Assert.Equal("""{"nodes":[{"table":"book"}]}""", source.Definitions["gem"].Text);
    }

    [Theory]
    [InlineData("zzyzx", "Lathe finds no reading of it")]
    [InlineData("books zzyzx", "Lathe can make no use of \"zzyzx\"")]
    [InlineData("books by tolkein", "\"tolkein\" is not in the source")]
    [InlineData("number of books per shelf", "one figure with no groups. Lathe reads it as: The number of books, for each shelf")]
    [InlineData("""{ "nodes": [{ "table": "scroll" }] }""", "plan.nodes[0]: the index has no table \"scroll\"")]
    public async Task A_definition_that_does_not_fit_the_source_is_named_when_it_is_indexed(string text, string expected)
    {
        await using var writer = await TestDatabase.CreateAsync(Engine.Sqlite, Library.Script);

        var error = await Assert.ThrowsAsync<LatheException>(
            () => SearchedDatabase.IndexAsync(writer, DefinedDemo.Defining(("gem", text))));

        Assert.Equal(Fault.InvalidConfiguration, error.Fault);
        Assert.StartsWith("The definition of \"gem\"", error.Message);
        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public async Task The_command_shows_a_definition_and_stops_at_a_wrong_one()
    {
        await using var library = await TestDatabase.CreateAsync(Engine.Sqlite, Library.Script);
        using var lathe = new LatheCli();
        lathe.Variables["LATHE__SOURCES__S__DATABASE"] = library.Target;
        lathe.Variables["LATHE__SOURCES__S__DEFINITIONS__STORED_BOOK"] = "books in the attic";

        var shown = await lathe.SucceedAsync("search", "how many stored books");
        lathe.Variables["LATHE__SOURCES__S__DEFINITIONS__GEM"] = "zzyzx";

        Assert.Contains("using the definition of “stored books”", shown.Output);
        Assert.Contains("\"stored books\" is defined as: books in the attic", shown.Output);
        Assert.Contains("Definitions (2)\n  gem  zzyzx\n", (await lathe.SucceedAsync("schema")).Output);
        LatheCli.AssertFailed(await lathe.RunAsync("search", "hobbit"), 1, "The definition of \"gem\"");
    }

    [Fact]
    public async Task The_services_use_a_definition_and_log_a_wrong_one_which_fails_only_its_own_queries()
    {
        const string Prefix = "SOURCES__LIBRARY__DEFINITIONS__";
        await using var rig = await Rig.PrepareAsync(1, null, $"{Prefix}FIND=books in the cellar", $"{Prefix}GEM=zzyzx");
        await rig.StartAsync();

        await rig.UntilFoundAsync("finds", "Earthsea");
        await rig.UntilFoundAsync();

        Assert.Equal(Fault.InvalidConfiguration, await Rig.FaultOfAsync(() => rig.SearchAsync("gems")));
        await Poll.UntilAsync(() =>
            Task.FromResult(rig.Lathe.Matchers[0].Process.Log.Contains("definitions cannot be used", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("1", "tasks of seaside projects", "Paint boat, Paint pier")]
    [InlineData("1", "tasks of busy projects", "Paint boat, Paint pier")]
    [InlineData("2", "tasks of busy projects", "")]
    [InlineData("1", "chores", "Paint boat, Paint pier")]
    [InlineData("2", "chores", "Paint lair")]
    public async Task Under_a_row_policy_a_definition_gives_only_the_tenants_own_rows(string tenant, string query, string titles)
    {
        await using var shop = await OpenShopAsync();

        var response = await AskAsync(shop, tenant, query);

        Assert.Equal(titles, string.Join(", ", response.Cells().Order()));
        Assert.Equal(response.Cells().Count, (await shop.Writer.QueryAsync(response.Interpretations[0].Sql)).Count);
    }

    [Fact]
    public async Task A_tenant_who_lacks_a_definitions_word_is_told_so_even_after_another_has_used_it()
    {
        await using var shop = await OpenShopAsync();
        await AskAsync(shop, "1", "seaside projects");

        var error = await Assert.ThrowsAsync<LatheException>(() => AskAsync(shop, "2", "seaside projects"));

        Assert.Contains("no use of \"harbour\" in it. Reword it, or write it as a plan.", error.Message);
    }

    [Theory]
    [InlineData("writers", "Ann", 1)]
    [InlineData("ghosts", "Bob", 0)]
    public async Task A_definition_settles_for_itself_whether_deleted_rows_count(string query, string name, int mentions)
    {
        const string Script = """
            CREATE TABLE authors (id integer PRIMARY KEY, name text);
            CREATE TABLE posts (id integer PRIMARY KEY, author_id integer REFERENCES authors, title text, deleted_at timestamp);
            INSERT INTO authors VALUES (1, 'Ann'), (2, 'Bob'), (3, 'Cat');
            INSERT INTO posts VALUES (1, 1, 'Kept', NULL), (2, 2, 'Gone', '2024-01-02 10:00:00');
            """;
        var options = DefinedDemo.Defining(("writer", "authors with posts"), ("ghost", "authors with deleted posts"));
        await using var blog = await SearchedDatabase.IndexAsync(Engine.Sqlite, Script, options);

        var response = await blog.SearchAsync(query);

        Assert.Equal([name], response.Cells("name"));
        Assert.Equal(mentions, response.Interpretations[0].Description.Split("not deleted").Length - 1);
    }

    private static Task<SearchedDatabase> OpenShopAsync()
    {
        var options = DefinedDemo.Defining(
            ("seaside project", "projects named harbour"),
            ("busy project", "projects with more than 1 task"),
            ("chore", """{ "nodes": [{ "table": "tasks" }] }"""));
        return SearchedDatabase.IndexAsync(Engine.Sqlite, Shop.Script, options with { RowPolicy = Shop.Policy });
    }

    private static Task<SearchResponse> AskAsync(SearchedDatabase shop, string tenant, string query) =>
        shop.Lathe.Matcher.For(Shop.Claiming(tenant)).SearchAsync(new SearchRequest { Query = query }, Cancellation);

    private static SourceOptions Load(string definitions) => OptionsLoader
        .Load(null, new Dictionary<string, string> { ["LATHE__SOURCES"] = $$"""{ "s": { "definitions": {{definitions}} } }""" })
        .Sources["s"];
}
