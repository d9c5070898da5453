using Lathe.Databases;
using Lathe.Index.Versions;
using Lathe.Matcher.Paper;
using Lathe.Matcher.Queries;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Networker.Networks;
using Lathe.Networker.Planning;
using Lathe.Networker.Probing;
using Lathe.Ranking;
using Lathe.Tests.Indexing;

namespace Lathe.Tests.Paper;

/// <summary>Each generator against its definition in the paper, worked out by brute force on random input.</summary>
public sealed class DefinitionTests : IDisposable
{
    private readonly MemoryIndex index = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => index.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task VKMGen_groups_rows_by_exactly_the_keywords_in_each_attribute(int seed)
    {
        var database = new RandomDatabase(seed, Engine.Sqlite);
        var version = await index.BuildAsync(database.Script);
        var words = database.SomeWords(4);
        var query = QueryParser.Parse(string.Join(' ', words));
        string Holds(string column, string? cell) =>
            words.Intersect(cell?.Split(' ') ?? []).ToList() is [_, ..] found ? $"[{column}:{string.Join(',', found)}]" : "";
        var expected = database.Texts
            .SelectMany((rows, table) => rows.Select(row => $"t{table}{Holds("a", row[0])}{Holds("b", row[1])}"))
            .Where(match => match.Contains('['))
            .CountBy(match => match)
            .Select(set => $"{set.Key} {set.Value}");

        int[] RowsOf(KeywordMatch match) =>
            new RowFilter(new IndexReader(version)).RowsOf(KeywordPlans.Joined(version, new Network([match], [])).Nodes[0]).Rows!;
        var generated = VkmGen.Generate(version, query, Cancellation)
            .Select(match => match.ToKeywordMatch(query) with { Excluded = match.Exclusions(query) })
            .Select(match =>
                $"{Notation.Of(match, version.Schema)} {RowsOf(match).Length}");

        Assert.NotEmpty(expected);
        Assert.Equal(expected.Order(), generated.Order());
    }

    [Fact]
    public void QMGen_finds_each_minimal_cover_once()
    {
        var random = new Random(2);
        var covers = 0;
        for (var round = 0; round < 300; round++)
        {
            var (query, maxSize) = (KeywordSet.Range(0, random.Next(1, 6)), random.Next(1, 5));
            KeywordSet[] matches =
            [
                .. Enumerable.Range(0, random.Next(10)).Select(_ => new KeywordSet((ulong)random.Next(1, (int)query.Bits + 1))),
            ];
            bool IsTotal(IEnumerable<int> some) => some.Aggregate(query, (left, match) => left - matches[match]).IsEmpty;
            var expected = Enumerable.Range(1, (1 << matches.Length) - 1)
                .Select(subset => new KeywordSet((ulong)subset).Positions.ToList())
                .Where(some => some.Count <= maxSize && IsTotal(some) && !some.Exists(match => IsTotal(some.Except([match]))))
                .Select(some => string.Join(' ', some))
                .ToList();

            var generated = QmGen
                .MinimalCovers(matches, query, maxSize, Cancellation)
                .Select(cover => string.Join(' ', cover.Order()));

            Assert.Equal(expected.Order(), generated.Order());
            covers += expected.Count;
        }

        Assert.True(covers > 300);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task CJNGen_finds_each_minimal_sound_network_once_up_to_isomorphism(int seed)
    {
        const int MaxSize = 4;
        var version = await index.BuildAsync(new RandomDatabase(seed, Engine.Sqlite).Script);
        var random = new Random(seed);
        var networks = 0;
        for (var round = 0; round < 6; round++)
        {
            int[] tables = [.. Enumerable.Range(0, 1 + (round % 3)).Select(_ => random.Next(version.Schema.Tables.Count))];
            var expected = AllTrees(version, new Shape([tables[0]], [], [0]), MaxSize)
                .SelectMany(tree => AllPlacements(tree, tables))
                .Where(shape => IsMinimal(shape) && IsSound(version, shape))
                .Select(shape => Canonical(shape, 0, from: -1))
                .Distinct();

            var generated = new CjnGen(version, tables, long.MaxValue, Cancellation).UpTo(MaxSize).ToList();

            Assert.Equal(expected.Order(), generated.Select(shape => Canonical(shape, 0, from: -1)).Order());
            Assert.Equal(generated.Select(shape => shape.Tables.Length).Order(), generated.Select(shape => shape.Tables.Length));
            networks += generated.Count;
        }

        Assert.True(networks >= 2);
    }

    private static IEnumerable<Shape> AllTrees(IndexVersion version, Shape tree, int maxSize)
    {
        var added = tree.Tables.Length;
        var larger =
            from node in Enumerable.Range(0, added < maxSize ? added : 0)
            from step in version.Graph.StepsFrom(tree.Tables[node])
            let edge = step.ToParent ? new Join(node, added, step.Key) : new Join(added, node, step.Key)
            select tree with { Tables = [.. tree.Tables, step.Target], Edges = [.. tree.Edges, edge] };
        return larger.SelectMany(next => AllTrees(version, next, maxSize)).Prepend(tree);
    }

    private static IEnumerable<Shape> AllPlacements(Shape tree, int[] tables) => tree.Places.Length == tables.Length
        ? [tree]
        : Enumerable.Range(0, tree.Tables.Length)
            .Where(node => tree.Tables[node] == tables[tree.Places.Length] && !tree.Places.Contains(node))
            .SelectMany(node => AllPlacements(tree with { Places = [.. tree.Places, node] }, tables));

    private static bool IsMinimal(Shape shape) => Enumerable.Range(0, shape.Tables.Length)
        .All(node => shape.Places.Contains(node) || shape.Edges.Count(edge => edge.Touches(node)) > 1);

    private static bool IsSound(IndexVersion version, Shape shape) =>
        shape.Edges.CountBy(edge => (edge.Child, edge.Key.Id)).All(uses => uses.Value == 1)
        && shape.Edges
            .Where(edge => version.Manifest.Joins[edge.Key.Id].IsUnique)
            .CountBy(edge => (edge.Parent, edge.Key.Id))
            .All(uses => uses.Value == 1);

    private static string Canonical(Shape shape, int node, int from)
    {
        var branches = shape.Edges.Where(edge => edge.Touches(node) && !edge.Touches(from))
            .Select(edge => $"{(edge.Child == node ? '>' : '<')}{edge.Key.Id}{Canonical(shape, edge.OtherEnd(node), node)}");
        return $"({shape.Tables[node]}:{Array.IndexOf(shape.Places, node)}{string.Concat(branches.Order())})";
    }
}
