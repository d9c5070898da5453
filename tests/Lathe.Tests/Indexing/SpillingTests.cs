using Lathe.Databases;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Indexer.Building;
using Lathe.Model;
using Lathe.Testing;

namespace Lathe.Tests.Indexing;

public sealed class SpillingTests : IDisposable
{
    // Spellings, possessives and C++ make what is known of a term depend on rows in several runs.
    private const string Shop = """
        PRAGMA foreign_keys = OFF;
        CREATE TABLE maker (code TEXT PRIMARY KEY, name TEXT);
        CREATE TABLE item (
            id INTEGER PRIMARY KEY, name TEXT, made DATE, maker TEXT REFERENCES maker, part_of INT REFERENCES item);
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 300)
        INSERT INTO maker SELECT 'm' || i, 'Maker ' || i FROM n;
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 9000)
        INSERT INTO item SELECT
            i,
            CASE WHEN i % 1100 = 0 THEN 'caf' || substr('éèêëēėęe', i / 1100, 1)
                WHEN i = 10 THEN 'vitamin c' WHEN i = 8000 THEN 'Ann''s C++' WHEN i % 13 = 0 THEN NULL
                ELSE 'common Common w' || (i * i % 977) END,
            date('2000-01-01', (i % 400) || ' days'),
            CASE WHEN i % 3 = 0 THEN 'm7' WHEN i % 11 > 0 THEN 'm' || (i * 7 % 350) END,
            i * i % 9500
        FROM n;
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("lathe-spill-");
    private readonly MemoryIndex index = new();

    private BuildLimits Tight => new() { ScratchFolder = folder.FullName, HeldBytes = 0, RunCharacters = 8_000, JoinRows = 100 };

    public void Dispose()
    {
        index.Dispose();
        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task A_build_that_spills_gives_the_same_version_and_leaves_no_file()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Shop);
        var inMemory = await index.BuildAsync(database);

        index.Limits = Tight;
        var spilled = await index.BuildAsync(database);

        Assert.Equal(inMemory.Id, spilled.Id);
        Assert.Empty(folder.GetFileSystemInfos());
    }

    [Fact]
    public async Task A_join_that_is_built_in_parts_links_the_rows_that_the_database_does()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Shop);
        index.Limits = Tight;

        var version = await index.BuildAsync(database);

        var join = new IndexReader(version).Join(version.Schema.ForeignKeys.Single(key => key.Child == key.Parent));
        var parents = Enumerable.Range(1, 9000)
            .Select(id => id * id % 9500 is >= 1 and <= 9000 and var to ? to - 1 : JoinIndex.NoParent);
        Assert.Equal(parents, Enumerable.Range(0, 9000).Select(join.ParentOf));
        var children = parents.Index().ToLookup(child => child.Item, child => child.Index);
        Assert.All(Enumerable.Range(0, 9000), parent => Assert.Equal(
            children[parent], Enumerable.Range(join.ChildrenOf(parent).Start, join.ChildCount(parent)).Select(join.ChildAt)));
    }

    [Fact]
    public async Task A_temporary_folder_that_cannot_be_written_is_named_and_only_a_large_build_needs_it()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Shop);
        var missing = Path.Combine(folder.FullName, "missing");
        index.Limits = new BuildLimits { ScratchFolder = missing };
        await index.BuildAsync(database);

        index.Limits = Tight with { ScratchFolder = missing };
        var error = await Assert.ThrowsAsync<LatheException>(() => index.BuildAsync(database));

        Assert.Contains($"{missing}, which TMPDIR can move", error.Message);
    }
}
