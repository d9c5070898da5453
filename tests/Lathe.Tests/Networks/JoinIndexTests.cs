using Lathe.Databases;
using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Networks;
using Lathe.Networker.Planning;
using Lathe.Networker.Probing;
using Lathe.Ranking;
using Lathe.Testing;
using Lathe.Tests.Catalog;
using Lathe.Tests.Indexing;

namespace Lathe.Tests.Networks;

public sealed class JoinIndexTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static TheoryData<Engine, int> Databases =>
        [.. Enumerable.Range(1, 16).Select(seed => (seed % 4 == 0 ? Engine.PostgreSql : Engine.Sqlite, seed))];

    [Theory]
    [MemberData(nameof(Databases))]
    public async Task Tuples_and_counts_agree_with_SQL_however_many_semi_joins_are_done(Engine engine, int seed)
    {
        await using var database = await TestDatabase.CreateAsync(engine, new RandomDatabase(seed, engine).Script);
        using var index = new MemoryIndex();
        var reader = new IndexReader(await index.BuildAsync(database));
        var evaluator = new Evaluator(reader, Weights.Default, Cancellation);
        var found = 0;

        foreach (var network in RandomNetworks(reader.Version, new Random(seed)))
        {
            var expected = (await database.QueryAsync(PlainSql(reader.Schema, network)))
                .Select(row => string.Join(' ', row))
                .Order()
                .ToList();
            IEnumerable<string> Keys(List<int[]> tuples) =>
                tuples
                    .Select(tuple =>
                        string.Join(
                            ' ',
                            network.Nodes.Zip(tuple).SelectMany(node => reader.Keys(node.First.Table).KeyOf(node.Second))))
                    .Order();

            var plan = KeywordPlans.Joined(reader.Version, network);
            var selection = new Selection(evaluator, plan);
            Assert.Equal(expected, Keys(selection.Page(0, 100_000).Tuples));
            Assert.Equal((expected.Count, true), selection.Count());
            Assert.Equal(expected.Count == 0, await new Prober(evaluator, null).ReasonToPruneAsync(plan) == PruneReason.Void);
            foreach (var mostPerPass in new[] { -1, 3 })
            {
                Assert.Equal(expected, Keys(Walk(evaluator, plan, mostPerPass, root: found % network.Size)));
            }

            found += expected.Count;
        }

        Assert.True(found > 0);
    }

    [Theory]
    [MemberData(nameof(Databases))]
    public async Task Each_readings_SQL_returns_the_rows_that_Lathe_returned(Engine engine, int seed)
    {
        var random = new RandomDatabase(seed, engine);
        await using var database = await SearchedDatabase.IndexAsync(engine, random.Script);
        var readings = 0;

        for (var round = 0; round < 6; round++)
        {
            var request = new V1.SearchRequest
            {
                Query = string.Join(' ', random.SomeWords(3)),
                Top = 12,
                Rows = 1_000,
                Ranking = (V1.Ranking)(1 + (round % 2)),
            };
            foreach (var reading in (await database.Lathe.Matcher.SearchAsync(request, Cancellation)).Interpretations)
            {
                var selected = (await database.Writer.QueryAsync(reading.Sql)).Select(row =>
                    string.Join('|', row.Select(cell => cell ?? "")));
                Assert.False(reading.SqlIsApproximate);
                Assert.Equal(
                    selected.Order(),
                    reading.Rows.Select(row => string.Join('|', row.Cells.Select(cell => cell.Text))).Order());
                Assert.Equal(reading.RowCount, reading.Rows.Count);
                readings++;
            }
        }

        Assert.True(readings > 6);
    }

    private static List<int[]> Walk(Evaluator evaluator, Plan plan, int mostPerPass, int root)
    {
        var tree = JoinTree.Of(plan, evaluator.Filter);
        var tuples = new List<int[]>();
        if (new SemiJoins(evaluator.Index, tree).Run(mostPerPass))
        {
            var walk = new TupleWalk(evaluator.Index, tree, root, [], Cancellation);
            walk.Visit(
                tuple =>
                {
                    tuples.Add([.. tuple]);
                    return true;
                },
                long.MaxValue);
            Assert.Equal((tuples.Count, true), walk.Count(long.MaxValue));
        }

        return tuples;
    }

    private static IEnumerable<Network> RandomNetworks(IndexVersion version, Random random)
    {
        for (var round = 0; round < 12; round++)
        {
            var matches = Enumerable.Range(0, 1 + (round % 3))
                .Select(_ => KeywordMatch.Free(random.Next(version.Schema.Tables.Count)))
                .Select(match =>
                    random.Next(3) == 0
                        ? match
                        : match with
                        {
                            Values = [new ValueMatch(random.Next(2), [random.GetItems(RandomDatabase.Words, 1)], [])],
                        })
                .ToList();
            var shapes = new CjnGen(version, matches.ConvertAll(match => match.Table), 10_000, Cancellation).UpTo(5);
            foreach (var shape in shapes.OrderBy(_ => random.Next()).Take(6))
            {
                yield return shape.With(matches);
            }
        }
    }

    /// <summary>The network's meaning, written without any of Lathe's own SQL.</summary>
    private static string PlainSql(DatabaseSchema schema, Network network)
    {
        var tables = Array.ConvertAll(network.Nodes, node => schema.Tables[node.Table]);
        var address = schema.Engine == nameof(Engine.Sqlite) ? "rowid" : "ctid";
        string Column(int node, int id) =>
            $"n{node}.{(id == Table.Address ? address : tables[node].Columns[id].Name)}";
        string Key(int node) => string.Join(", ", tables[node].Key.Select(id => Column(node, id)));

        var nodes = Enumerable.Range(0, network.Size).ToList();
        string[] conditions =
        [
            "1 = 1",
            .. network.Edges.SelectMany(edge =>
                edge.Key.ChildColumns.Zip(
                    edge.Key.ParentColumns,
                    (child, parent) => $"{Column(edge.Child, child)} = {Column(edge.Parent, parent)}")),
            .. nodes.SelectMany(
                node => network.Nodes[node].Values,
                (node, value) => $"{Column(node, value.Column)} LIKE '%{value.Terms.Single()}%'"),
            .. from a in nodes from b in nodes where a < b && tables[a] == tables[b] select $"({Key(a)}) <> ({Key(b)})",
        ];
        return $"SELECT {string.Join(", ", nodes.Select(Key))} "
            + $"FROM {string.Join(", ", nodes.Select(node => $"{tables[node].Name} n{node}"))} "
            + $"WHERE {string.Join(" AND ", conditions)}";
    }
}
