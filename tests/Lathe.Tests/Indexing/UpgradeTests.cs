using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Indexer.Refreshing;
using Lathe.Model.Schema;
using Lathe.Testing;
using Lathe.Tests.Stores;

namespace Lathe.Tests.Indexing;

public sealed class UpgradeTests
{
    private const string Source = "library";
    private const int Book = 1;
    private const int Title = 1;
    private const int Published = 2;

    public static TheoryData<StoreKind> Kinds => StoreUnderTest.Kinds;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory, MemberData(nameof(Kinds))]
    public async Task An_index_of_format_1_serves_until_it_is_rebuilt_and_is_left_for_older_programs(StoreKind kind)
    {
        await using var stored = await StoreUnderTest.StartAsync(kind);
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, IndexFormatTests.Library);
        var oldId = await PublishFormat1Async(stored);
        var store = stored.Open();
        using var cache = new BlockCache(0);
        var indexes = new PublishedIndexes(store, cache);
        var options = new LatheOptions { Sources = { [Source] = new SourceOptions { Database = database.Target } } };
        await using var indexer = new SourceIndexer(Source, options, store, TimeProvider.System);

        var old = await indexes.CurrentAsync(Source, Cancellation);
        await store.AnnounceAsync(Source, Cancellation);

        Assert.Equal(oldId, (await indexes.CurrentAsync(Source, Cancellation)).Id);
        Assert.Equal([0, 1], old.Values.PostingsOf(["salt"], Book, Title).Rows);
        Assert.Null(new IndexReader(old).Column(Book, Published));
        Assert.Equal(ValueKind.Moment, old.TypingOf(Book, Published).Kind);
        Assert.False(await indexer.IsUpToDateAsync(old, Cancellation));

        await indexer.RefreshAsync(new Refresh(RefreshDepth.Changes, TimeSpan.Zero, _ => { }), Cancellation);

        var upgraded = await indexes.CurrentAsync(Source, Cancellation);
        Assert.Equal(Manifest.Format, upgraded.Manifest.WrittenIn);
        Assert.Equal([1], new IndexReader(upgraded).Column(Book, Published)!.Between(1_000_000_000, true, null, false));
        Assert.Equal(oldId, (await store.ReadFormerPointerAsync(Source, Cancellation))!.Version);
        Assert.All(old.ListBlocks(), block => Assert.NotNull(store.ReadBlock(Source, block, Manifest.FormerFormat)));
        var paged = await new PublishedIndexes(store, cache).OpenAsync(Source, oldId, Cancellation);
        Assert.Equal([0], paged.Values.PostingsOf(["road"], Book, Title).Rows);
    }

    private static async Task<BlockId> PublishFormat1Async(StoreUnderTest store)
    {
        var folder = Path.Combine(AppContext.BaseDirectory, "Indexing", "Format1");
        Assert.True(BlockId.TryParse(File.ReadAllText(Path.Combine(folder, "version")).Trim(), out var id));
        await store.WritePointerAsync(1, Source, VersionPointer.Empty.SwitchTo(id, default).ToJson());
        foreach (var file in Directory.GetFiles(folder, "*.block"))
        {
            await store.WriteBlockAsync(1, Source, File.ReadAllBytes(file));
        }

        return id;
    }
}
