using System.Text;
using Lathe.Hosting.Configuration;
using Lathe.Model;

namespace Lathe.Tests.Hosting;

public sealed class ConfigurationTests : IDisposable
{
    private const string Sample = """
        {
          // Comments and trailing commas are allowed.
          "sources": { "My-Films": { "database": "films.db", "synonyms": { "Café: noir": ["coffee"] } } },
          "cacheMb": 64.0,
          "refreshInterval": "1.5m",
        }
        """;

    private readonly string _file = Path.GetTempFileName();

    public void Dispose() => File.Delete(_file);

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    public void A_file_means_the_same_however_it_was_saved(string encodingName, bool mark, string lineEnd)
    {
        var text = (mark ? "\uFEFF" : "") + Sample.ReplaceLineEndings(lineEnd);
        File.WriteAllBytes(_file, Encoding.GetEncoding(encodingName).GetBytes(text));

        var options = OptionsLoader.Load(_file, new Dictionary<string, string>());

        Assert.Equal(["coffee"], options.Sources["My-Films"].Synonyms["Café: noir"]);
        Assert.Equal((64L << 20, TimeSpan.FromSeconds(90)), (options.CacheBytes, options.RefreshInterval));
    }

    [Fact]
    public void A_legacy_code_page_is_refused_with_its_line_and_not_guessed()
    {
        File.WriteAllBytes(_file, Encoding.Latin1.GetBytes(Sample));

        var error = Assert.Throws<LatheException>(() => UserFile.ReadText(_file));

        Assert.Equal($"{_file}, line 3: the text is not UTF-8. Save the file as UTF-8.", error.Message);
    }

    [Fact]
    public void Lines_keep_their_numbers_when_blank_ones_are_dropped()
    {
        File.WriteAllText(_file, "\r\none\u2028still one\r\n \t\r\n\uFEFFtwo \r\n");

        Assert.Equal([(2, "one\u2028still one"), (4, "two")], UserFile.ReadLines(_file));
    }

    [Fact]
    public void The_environment_overrides_single_keys_of_the_file()
    {
        var options = Load(
            Sample,
            "LATHE__SOURCES__MY_FILMS__DATABASE=other.db\n",
            "LATHE__CACHE_MB=32",
            "LATHE__NETWORKER=http://a:1, http://b:2",
            "LATHE__AUTH__KEYS__WEB={\"key\": \"0123456789abcdef\", \"rights\": [\"index\"]}",
            "LATHE_REDIS_PORT=tcp://set-by-kubernetes");

        Assert.Equal("other.db", Assert.Single(options.Sources).Value.Database);
        Assert.Single(options.Sources["My-Films"].Synonyms);
        Assert.Equal(32, options.CacheMb);
        Assert.Equal(["http://a:1", "http://b:2"], options.Networker);
        Assert.Equal([Right.Index], options.Auth.Keys["web"].Rights);
    }

    [Theory]
    [InlineData("{\n\"chacheMb\": 1}", "line 2: unknown key chacheMb. The keys here are sources, redis,")]
    [InlineData("{\"sources\": {\"a\":\n\n{\"databse\": \"hunter2\"}}}", "line 3: unknown key sources.a.databse.")]
    [InlineData("{\"cacheMb\": 1,\n\"cache_mb\": 2}", "line 2: cacheMb is given twice")]
    [InlineData("{\"cacheMb\": 1,\n\"cacheMb\": 2}", "line 2: \"cacheMb\" is given twice")]
    [InlineData("{\"redis\": \"hunter2\"\n\"cacheMb\": 2}", "line 2: this is not valid JSON at column 1")]
    [InlineData("{\"redis\": \"\\ud800\"}", "line 1: a \\u escape")]
    [InlineData("{} {}", "line 1: this is not valid JSON")]
    [InlineData(" \n", "the file is empty")]
    [InlineData("{\"cacheMb\": 64.5}", "cacheMb must be a whole number")]
    [InlineData("[]", "must hold one object")]
    [InlineData("{\"grpcPort\": 70000}", "grpcPort must be from 0 to 65535")]
    [InlineData("{\"grpcPort\": \"hunter2\"}", "grpcPort must be a whole number")]
    [InlineData("{\"requestTimeout\": 30}", "requestTimeout must be a duration")]
    [InlineData("{\"requestTimeout\": \"0s\"}", "requestTimeout must be a duration")]
    [InlineData("{\"sources\": {\"a\": \"hunter2\"}}", "sources.a must be an object")]
    [InlineData("{\"sources\": {\"../a\": {}}}", "sources.../a needs a name of")]
    [InlineData("{\"listen\": \"8080\"}", "listen must be an IP address")]
    [InlineData("{\"networker\": \"networker:8082\"}", "networker must be like http://host:8082")]
    [InlineData("{\"auth\": {\"keys\": {\"a\": {\"key\": \"hunter2\"}}}}", "auth.keys.a.key needs 16 or more")]
    [InlineData("{\"auth\": {\"keys\": {\"a\": {\"rights\": [\"admin\"]}}}}", "a.rights[0] must be one of search, index")]
    [InlineData("{\"auth\": {\"jwt\": {\"issuer\": \"http://a\", \"audience\": \"b\"}}}", "auth.jwt needs publicKeyFile")]
    public void A_mistake_is_named_by_its_place_and_never_by_its_value(string json, string expected)
    {
        var error = Assert.Throws<LatheException>(() => Load(json));

        Assert.Equal(Fault.InvalidConfiguration, error.Fault);
        Assert.Contains(expected, error.Message);
        Assert.DoesNotContain("hunter2", error.Message);
    }

    [Fact]
    public void A_mistaken_variable_is_named()
    {
        var error = Assert.Throws<LatheException>(() => Load("{}", "LATHE__AUTH__KEY=x"));

        Assert.StartsWith("LATHE__AUTH__KEY: unknown key auth.key.", error.Message);
    }

    [Fact]
    public void Sources_whose_names_differ_only_by_a_separator_stay_apart()
    {
        var options = Load("""{"sources": {"a-b": {}}}""", "LATHE__SOURCES__AB__DATABASE=1", "LATHE__SOURCES__A_B__DATABASE=2");

        Assert.Equal(("1", "2"), (options.Sources["ab"].Database, options.Sources["a-b"].Database));
    }

    [Fact]
    public void A_missing_file_is_named()
    {
        var environment = new Dictionary<string, string> { ["LATHE_CONFIG"] = "absent.json" };

        var error = Assert.Throws<LatheException>(() => OptionsLoader.Load(null, environment));

        Assert.Equal("Cannot read absent.json: there is no such file.", error.Message);
    }

    private LatheOptions Load(string json, params string[] variables)
    {
        File.WriteAllText(_file, json);
        return OptionsLoader.Load(
            _file, variables.Select(line => line.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]));
    }
}
