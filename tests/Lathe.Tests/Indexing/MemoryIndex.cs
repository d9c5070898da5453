using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Indexer.Building;
using Lathe.Indexer.Catalog;
using Lathe.Testing;

namespace Lathe.Tests.Indexing;

/// <summary>An index whose blocks are in a dictionary, for tests of the algorithms below the services.</summary>
internal sealed class MemoryIndex : IDisposable
{
    private readonly BlockCache cache = new(1 << 26);

    public Dictionary<BlockId, byte[]> Blocks { get; } = [];

    public BuildLimits Limits { get; set; } = new();

    public List<string> ScannedTables { get; } = [];

    /// <param name="marks">Each table's change mark, by its name.</param>
    public async Task<IndexVersion> BuildAsync(
        TestDatabase source,
        IndexVersion? previous = null,
        Func<string, string>? marks = null)
    {
        var cancellation = TestContext.Current.CancellationToken;
        await using var database = Database.Open(source.Target, TimeSpan.FromMinutes(1));
        await using var snapshot = await database.OpenSnapshotAsync(cancellation);
        var schema = await SchemaPlanner.PlanAsync(snapshot, new SourceOptions { Database = source.Target }, cancellation);
        var changeMarks = schema.Tables.ToDictionary(table => table.FullName, table => marks?.Invoke(table.Name) ?? "");
        var stamp = new BuildStamp(DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch, "", changeMarks);

        ScannedTables.Clear();
        var plan = new BuildPlan(schema, stamp, new Dictionary<string, string[]>(), previous) { Limits = Limits };
        return Open(IndexBuilder.Build(plan, snapshot, Write, progress => ScannedTables.Add(progress.Table), cancellation));
    }

    public async Task<IndexVersion> BuildAsync(string script)
    {
        await using var source = await TestDatabase.CreateAsync(Engine.Sqlite, script);
        return await BuildAsync(source);
    }

    public BlockId Write(byte[] content)
    {
        // On a scheduler with few threads, a store's awaits would wait for the very threads that wait for them.
        Assert.Same(TaskScheduler.Default, TaskScheduler.Current);
        lock (Blocks)
        {
            Blocks[BlockId.Of(content)] = content;
        }

        return BlockId.Of(content);
    }

    public IndexVersion Open(BlockId id) => IndexVersion.Open(id, Blocks.GetValueOrDefault, cache);

    public void Dispose() => cache.Dispose();
}
