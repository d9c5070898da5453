using System.IO.Compression;
using System.Text.Json;
using Lathe.Cli.Evaluation;
using Lathe.Cli.Local;
using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Tests.Cli;

public sealed class QuestionSetTests : IDisposable
{
    private const string Script = """
        CREATE TABLE pet (id INTEGER PRIMARY KEY, name TEXT, kind TEXT, weight REAL);
        INSERT INTO pet VALUES (1, 'Rex', 'dog', 30.5), (2, 'Tom', 'cat', 4), (3, 'Fido', 'dog', 12);
        """;

    private const string Set = """
        {"id": "hit", "database": "pets", "kind": "a", "question": "dog", "sql": "SELECT name FROM pet WHERE kind = 'dog'"}
        {"id": "miss", "database": "pets", "kind": "b", "question": "rex", "sql": "SELECT 'Tom'", "once": true}
        {"id": "warned", "database": "pets", "kind": "b", "question": "rex qqqzzz", "sql": "SELECT 1 WHERE 0"}
        {"database": "pets", "kind": "b", "question": "tom", "sql": "SELECT 'Rex'", "also": ["SELECT 'cat'"], "ordered": true}
        """;

    private readonly LatheCli _cli = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _cli.Dispose();

    [Fact]
    public async Task The_report_gives_each_kinds_scores_and_each_miss_and_a_low_score_fails()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Script);
        var set = _cli.Write("set.jsonl", Set);
        await using (var packed = new GZipStream(File.Create(PackedBeside(set)), CompressionLevel.Fastest))
        {
            await packed.WriteAsync(await File.ReadAllBytesAsync(database.Target, Cancellation), Cancellation);
        }

        var json = JsonDocument.Parse((await _cli.SucceedAsync("eval", set, "--json", "--min-p1", "0.5")).Output).RootElement;
        var text = await _cli.RunAsync("eval", set, "--db", database.Target, "--candidates", "20", "--min-p1", "0.6");

        var questions = json.GetProperty("questions").EnumerateArray().ToList();
        Assert.Equal([1, null, null, 1], questions.Select(question => question.GetProperty("rank").Deserialize<int?>()));
        Assert.Contains("SELECT", questions[1].GetProperty("sql").GetString());
        Assert.False(questions[2].GetProperty("wrongWithNoWarning").GetBoolean());
        Assert.Equal(0.25, json.GetProperty("all").GetProperty("wrongWithNoWarning").GetDouble());
        Assert.Equal(1 / 3.0, json.GetProperty("kinds").GetProperty("b").GetProperty("p1").GetDouble());
        Assert.Matches("miss  rex  not in the first 20; no warning\n  right  SELECT 'Tom'\n  first  .*Rex", text.Output);
        Assert.Contains("SELECT 1 WHERE 0  (gives no rows)", text.Output);
        Assert.Matches(@"\nall +4 +0.50 +0.50 +0.50 +0.25 ", text.Output);
        Assert.Equal((3, "error: P@1 is 0.500, below the minimum of 0.6.\n"), (text.ExitCode, text.Errors));
    }

    [Fact]
    public void Comment_lines_are_passed_over_and_a_kind_is_trimmed()
    {
        var set = _cli.Write("set.jsonl", """
            # Pets
            {"kind": " entity ", "query": "rex", "answers": []}
              // {"query": "tom", "answers": []}
            """);

        Assert.Equal([("rex", "entity")], QuerySet.Read(set).Select(query => (query.Query, query.Kind)));
    }

    [Fact]
    public void A_set_that_is_one_json_array_is_refused_with_the_way_to_convert_it()
    {
        var set = _cli.Write("set.json", "// Pets\n[\n  {\"question\": \"rex\", \"sql\": \"SELECT 1\"}\n]");

        var error = Assert.Throws<LatheException>(() => QuestionSet.Read(set));

        Assert.Contains("line 2: a set is not a JSON array. Write one object to a line", error.Message);
    }

    [Fact]
    public async Task A_reading_is_right_only_if_what_it_showed_agrees_with_its_sql()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Script);
        await using var lathe = await LocalLathe.OpenAsync(
            new SourceOptions { Database = database.Target }, _cli.Cache, Cancellation);
        await using var rows = new RowJudge(database.Target);
        var judge = new ReadingJudge(lathe, rows);
        var weight = new Question("q", "", "", "?", ["SELECT 30.5"], Ordered: false, Once: true);
        var nothing = weight with { Statements = ["SELECT 1 WHERE 0"] };
        var none = new Interpretation { Sql = "SELECT name FROM pet WHERE weight > 99" };
        var shown = new Interpretation
        {
            Sql = "SELECT max(weight) FROM pet",
            RowCount = 1,
            Columns = { new ResultColumn { Numeric = true } },
            Rows = { new Row { Cells = { new V1.Cell { Text = "30.50" } } } },
        };
        var (otherNumber, noRows) = (shown.Clone(), shown.Clone());
        otherNumber.Rows[0].Cells[0].Text = "30.6";
        noRows.Rows.Clear();
        Interpretation[] readings = [none, otherNumber, noRows, new(shown) { RowCount = 2 }, shown];

        Assert.Equal(5, await judge.RankOfAsync(weight, readings, Cancellation));
        Assert.Equal(3, await judge.RankOfAsync(nothing, [shown, new(none) { RowsUnavailable = new() }, none], Cancellation));
    }

    [Fact]
    public void A_database_is_the_plain_target_or_else_the_packed_file_or_else_the_one_on_the_server()
    {
        var set = _cli.Write("set.jsonl", Set);
        File.WriteAllText(PackedBeside(set), "This is not gzip.");
        string Target(string database, string? template) => QuestionSet.TargetOf(set, database, template, _cli.Cache);

        Assert.Equal("all.db", Target("pets", "all.db"));
        Assert.Equal("postgres://localhost/shop", Target("shop", "postgres://localhost/{database}"));
        Assert.Contains("not a gzip file", Assert.Throws<LatheException>(() => Target("pets", "{database}.db")).Message);
        Assert.Contains("shop.sqlite.gz", Assert.Throws<LatheException>(() => Target("shop", null)).Message);
        Assert.Contains("has no \"database\"", Assert.Throws<LatheException>(() => Target("", "{database}.db")).Message);
    }

    [Theory]
    [InlineData("""{"question": "a"}""", "\"sql\" is missing")]
    [InlineData("""{"question": "", "sql": "b"}""", "\"question\" must be text")]
    [InlineData("""{"query": "a", "answers": []}""", "\"query\" is not a key")]
    [InlineData("""{"question": "a", "sql": "b", "also": "c"}""", "\"also\" must be a list")]
    [InlineData("""{"question": "a", "sql": "b", "once": "yes"}""", "\"once\" must be true or false")]
    [InlineData("""{"question": "a", "sql": "b", "database": "../pets"}""", "\"database\" must be a name")]
    [InlineData("""{"id": "hit", "question": "a", "sql": "b"}""", "also on line 1")]
    public void A_mistake_in_a_set_is_named_with_its_line(string line, string mistake)
    {
        var path = _cli.Write("set.jsonl", $"{Set}\n\n{line}");

        var message = Assert.Throws<LatheException>(() => QuestionSet.Read(path)).Message;

        Assert.StartsWith($"{path}, line 6: ", message);
        Assert.Contains(mistake, message);
    }

    private static string PackedBeside(string set) => Path.Combine(
        Directory.CreateDirectory(Path.Combine(Path.GetDirectoryName(set)!, "databases")).FullName, "pets.sqlite.gz");
}
