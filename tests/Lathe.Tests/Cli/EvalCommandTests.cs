using System.Text;
using System.Text.Json;
using Lathe.Cli.Evaluation;
using Lathe.Databases;
using Lathe.Model;
using Lathe.Testing;
using Lathe.Tests.Faults;

namespace Lathe.Tests.Cli;

public sealed class EvalCommandTests : IDisposable
{
    private const string Set = """
        {"id": "hit", "query": "hobbit", "answers": [[{"table": "Book", "values": {"title": ["hobbit"]}}]]}
        {"id": "miss", "query": "oxford", "answers": [[{"table": "book", "values": {"title": ["oxford"]}}]]}
        {"id": "absent", "kind": "hidden", "query": "zeppelin 東京", "answers": []}
        {"query": "gibbon books", "answers": [[{"table": "book"}, {"table": "author", "values": {"name": ["gibbon"]}}]]}
        """;

    private readonly LatheCli _cli = new();

    public void Dispose() => _cli.Dispose();

    [Fact]
    public async Task The_report_gives_the_scores_and_each_miss_and_a_low_score_fails()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Library.Script);
        string[] eval = ["eval", "--db", database.Target, _cli.Write("set.jsonl", Set)];

        var json = JsonDocument.Parse((await _cli.SucceedAsync([.. eval, "--json", "--min-p1", "0.75"])).Output).RootElement;
        var text = await _cli.RunAsync([.. eval, "--min-p1", "0.76", "--ranking", "paper", "--setup", "5/1/9"]);

        Assert.Equal(
            Enumerable.Repeat(0.75, 10), json.GetProperty("networks").GetProperty("precisionAt").Deserialize<double[]>());
        Assert.Equal(0.75, json.GetProperty("queryMatches").GetProperty("mrr").GetDouble());
        Assert.Equal(
            [1, null, 1, 1], json.GetProperty("queries").EnumerateArray().Select(q => q.GetProperty("rank").Deserialize<int?>()));
        Assert.Matches(@"miss  oxford.*\n  right  book\[title: oxford\]\n  first  author\[town: oxford\]", text.Output);
        Assert.Equal((3, "error: P@1 is 0.750, below the minimum of 0.76.\n"), (text.ExitCode, text.Errors));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_set_saved_on_windows_reads_as_the_clean_one(string encoding)
    {
        var clean = QuerySet.Read(_cli.Write("clean.jsonl", Set));
        var saved = QuerySet.Read(
            _cli.Write("saved.jsonl", $"\r\n{Set.Replace("\n", " \r\n\r\n")}\r\n", Encoding.GetEncoding(encoding)));

        Assert.Equal("zeppelin 東京", saved[2].Query);
        Assert.Equal(JsonSerializer.Serialize(clean), JsonSerializer.Serialize(saved));
    }

    [Theory]
    [InlineData("""{"query": "a", "answers": [}""", "not valid JSON at column 28")]
    [InlineData("""{"query": "a", "answer": []}""", "\"answer\" is not a key")]
    [InlineData("""{"query": "a", "answers": [[{"table": "t", "value": {}}]]}""", "\"value\" is not a key")]
    [InlineData("""{"query": "a"}""", "\"answers\" is missing")]
    [InlineData("""{"query": " ", "answers": []}""", "\"query\" must be text")]
    [InlineData("""{"query": "a", "query": "b", "answers": []}""", "\"query\" is given twice")]
    [InlineData("""{"query": "a", "answers": [{"table": "t"}]}""", "each answer must be a list")]
    [InlineData("""{"query": "a", "answers": [[]]}""", "an answer lists no table")]
    [InlineData("""{"query": "a", "answers": [[{"table": "t", "values": {"c": "w"}}]]}""", "\"c\" must be a list")]
    [InlineData("""{"id": "hit", "query": "a", "answers": []}""", "also on line 1")]
    public void A_mistake_in_a_set_is_named_with_its_line(string line, string mistake)
    {
        var path = _cli.Write("set.jsonl", $"{Set}\n\n{line}");

        var message = Assert.Throws<LatheException>(() => QuerySet.Read(path)).Message;

        Assert.StartsWith($"{path}, line 6: ", message);
        Assert.Contains(mistake, message);
    }
}
