using Lathe.Index.Blocks;
using Lathe.Index.Columns;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Indexer.Building.Columns;
using Lathe.Indexer.Refreshing;
using Lathe.Model.Schema;
using Lathe.Tests.Stores;

namespace Lathe.Tests.Indexing;

public sealed class ManifestLevelTests : IDisposable
{
    private readonly MemoryIndex index = new();
    private readonly BlockCache cache = new(1 << 24);

    private BlockReader Blocks => new(index.Blocks.GetValueOrDefault, cache);

    public void Dispose()
    {
        index.Dispose();
        cache.Dispose();
    }

    [Fact]
    public void A_long_list_of_blocks_is_kept_in_blocks()
    {
        List<BlockId> ids = [.. Enumerable.Range(0, 2500).Select(number => BlockId.Of(BitConverter.GetBytes(number)))];

        var list = BlockList.Write(ids, index.Write);

        Assert.Equal(3, list.Ids.Count);
        Assert.Equal(ids, Enumerable.Range(0, ids.Count).Select(at => list.At(at, Blocks)));
        Assert.Equal([.. list.Ids, .. ids], list.All(Blocks));
    }

    [Fact]
    public void A_long_column_reads_only_the_pages_that_a_range_touches()
    {
        const int Rows = 70 * PackedArray.PageLength;
        var price = new Column(0, "price", ColumnType.Decimal, "numeric");
        var builder = new NumberColumnBuilder(price, holdsAnyType: false, index.Write);
        foreach (var row in Enumerable.Range(0, Rows).Where(row => row != 500_001))
        {
            builder.Add(row, $"{row}.5");
        }

        var column = builder.Finish(Rows)!;
        var reads = new List<BlockId>();
        byte[] Read(BlockId id)
        {
            reads.Add(id);
            return index.Blocks[id];
        }

        var reader = new ColumnReader(column, new BlockReader(Read, cache));

        Assert.Equal([500_000, 500_002], reader.Between(500_000.5m, true, 500_003.5m, false));
        Assert.Equal([500_001], reader.Missing());
        Assert.Equal(2, column.Lists.Sum(list => list.Ids.Count));
        Assert.Equal(3, reads.Count);
    }

    [Fact]
    public async Task A_sweep_keeps_the_blocks_of_the_second_level_and_their_loss_is_noticed()
    {
        var small = await index.BuildAsync("CREATE TABLE t (name TEXT); INSERT INTO t VALUES ('a');");
        var content = new byte[70 * Blob.BlockSize];
        new Random(3).NextBytes(content);
        var writer = new BlobWriter(index.Write);
        writer.Write(content);
        var blob = writer.Finish();
        var table = small.Manifest.Tables[0];
        var id = index.Write(
            ManifestFile.Write(small.Manifest with { Tables = [table with { Keys = table.Keys with { Text = blob } }] }));
        await using var folder = await StoreUnderTest.StartAsync(StoreKind.Folder);
        var store = folder.Open();
        await using var lease = (await store.TryLeaseAsync("shop", TestContext.Current.CancellationToken))!;
        await Task.WhenAll(index.Blocks.Select(block => lease.WriteBlockAsync(block.Key, block.Value)));
        await lease.TrySwitchAsync(VersionPointer.Empty.SwitchTo(id, default));
        async Task<bool> IsWholeAfterSweepAsync()
        {
            using var stored = new StoredVersions("shop", store);
            await stored.SweepAsync(lease);
            return await stored.OpenIfWholeAsync(id, readBack: false) is not null;
        }

        Assert.True(await IsWholeAfterSweepAsync());
        Assert.Null(store.ReadBlock("shop", small.Id));
        var kept = new BlockReader(block => store.ReadBlock("shop", block), cache);
        Assert.True(blob.Read(kept, 0, content.Length).SequenceEqual(content));

        await lease.DeleteBlockAsync(Assert.Single(blob.Blocks));
        Assert.False(await IsWholeAfterSweepAsync());
    }
}
