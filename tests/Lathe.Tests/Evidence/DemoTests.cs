using Lathe.Cli.Evaluation;
using Lathe.Databases;
using Lathe.Testing;
using Lathe.Tests.Catalog;

namespace Lathe.Tests.Evidence;

public sealed class DemoTests
{
    [Fact]
    public async Task The_demos_queries_are_answered_rightly_first()
    {
        await using var demo = await SearchedDatabase.IndexAsync(Engine.Sqlite, Demo.Script);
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

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    public async Task The_demo_loads_into_each_engine_and_its_club_adds_up(Engine engine)
    {
        await using var demo = await TestDatabase.CreateAsync(engine, Demo.Script);

        var idle = await demo.QueryAsync("SELECT id FROM customer WHERE id NOT IN (SELECT customer_id FROM orders)");
        var inconsistent = await demo.QueryAsync("""
            SELECT o.id
            FROM orders o JOIN customer c ON c.id = o.customer_id
            WHERE o.ordered_on < c.joined_on OR o.shipped_on < o.ordered_on
               OR abs(o.total - (SELECT coalesce(sum(price * quantity), 0) FROM order_line WHERE order_id = o.id)) > 0.001
            """);

        Assert.Equal(5, idle.Count);
        Assert.Empty(inconsistent);
    }
}
