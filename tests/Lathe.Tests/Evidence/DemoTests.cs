using Lathe.Cli.Evaluation;
using Lathe.Databases;
using Lathe.Tests.Catalog;

namespace Lathe.Tests.Evidence;

public sealed class DemoTests
{
    [Fact]
    public async Task The_demos_queries_are_answered_rightly_first()
    {
        using var script = new StreamReader(typeof(QuerySet).Assembly.GetManifestResourceStream("demo.sql")!);
        await using var demo = await SearchedDatabase.IndexAsync(Engine.Sqlite, script.ReadToEnd());
        var misses = new List<string>();

        foreach (var query in QuerySet.Read(Path.Combine(AppContext.BaseDirectory, "demo.jsonl")))
        {
            if (Judge.RankOf(query, (await demo.SearchAsync(query.Query)).Interpretations) is var rank and not 1)
            {
                misses.Add($"{query.Query}: rank {rank}");
            }
        }

        Assert.Empty(misses);
    }
}
