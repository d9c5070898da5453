using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Model;

namespace Lathe.Tests.Stores;

/// <summary>What both stores promise.</summary>
public sealed class IndexStoreTests
{
    private static readonly byte[] Content = [0, 1, 2, 255];
    private static readonly BlockId Id = BlockId.Of(Content);
    private static readonly VersionPointer Published = VersionPointer.Empty.SwitchTo(Id, default);

    public static TheoryData<StoreKind> Kinds => StoreUnderTest.Kinds;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory, MemberData(nameof(Kinds))]
    public async Task What_one_client_publishes_another_reads(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var reader = store.Open();
        Assert.Empty(await reader.ListAsync(Cancellation));
        Assert.Null(await reader.ReadPointerAsync("shop", Cancellation));

        await using var lease = (await store.Open().TryLeaseAsync("shop", Cancellation))!;
        await lease.WriteBlockAsync(Id, Content);
        Assert.Null((await reader.ReadPointerAsync("shop", Cancellation))!.Version);
        Assert.True(await lease.TrySwitchAsync(Published));
        await reader.AnnounceAsync("shop", Cancellation);

        Assert.Equal(Id, (await reader.ReadPointerAsync("shop", Cancellation))!.Version);
        Assert.Equal(Content, reader.ReadBlock("shop", Id));
        Assert.Null(reader.ReadBlock("other", Id));
        Assert.Equal([new StoredSource("shop", Manifest.Format)], await reader.ListAsync(Cancellation));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task A_source_has_one_lease_at_a_time(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var clients = Enumerable.Range(0, 4).Select(_ => store.Open()).ToList();

        var leases = await Task.WhenAll(clients.Select(client => Task.Run(() => client.TryLeaseAsync("shop", Cancellation))));
        await using var ofAnotherSource = await clients[0].TryLeaseAsync("crm", Cancellation);
        var winner = Assert.Single(leases.OfType<IIndexLease>());
        await winner.TrySwitchAsync(Published);
        await winner.DisposeAsync();
        await using var next = await clients[1].TryLeaseAsync("shop", Cancellation);

        Assert.NotNull(ofAnotherSource);
        Assert.Equal(Id, next?.Current.Version);
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task A_build_whose_blocks_were_wiped_cannot_be_published(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var client = store.Open();
        await using var lease = (await client.TryLeaseAsync("shop", Cancellation))!;
        await lease.WriteBlockAsync(Id, Content);

        await store.WipeAsync();
        await client.AnnounceAsync("shop", Cancellation);

        Assert.False(await lease.IsHeldAsync());
        Assert.False(await lease.TrySwitchAsync(Published));
        Assert.Null((await client.ReadPointerAsync("shop", Cancellation))!.Version);
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task Blocks_of_an_unfinished_build_can_be_found_mended_and_deleted(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var client = store.Open();
        await using (var unfinished = (await client.TryLeaseAsync("shop", Cancellation))!)
        {
            await unfinished.WriteBlockAsync(Id, [9]);
        }

        await using var lease = (await client.TryLeaseAsync("shop", Cancellation))!;
        Assert.Equal([Id], await lease.ListBlocksAsync());
        await lease.WriteBlockAsync(Id, Content);
        Assert.Equal(Content, client.ReadBlock("shop", Id));
        Assert.True(await client.HasBlockAsync("shop", Id));

        await lease.DeleteBlockAsync(Id);
        Assert.Empty(await lease.ListBlocksAsync());
        Assert.False(await client.HasBlockAsync("shop", Id));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task Uploads_store_every_block_once(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var client = store.Open();
        await using var lease = (await client.TryLeaseAsync("shop", Cancellation))!;
        var blocks = Enumerable.Range(0, 300).Select(n => Enumerable.Repeat((byte)(n % 100), 256 << 10).ToArray()).ToList();

        using var uploads = new BlockUploads(lease);
        var ids = blocks.Select(uploads.Write).ToList();
        uploads.Flush();

        Assert.Equal(100, (await lease.ListBlocksAsync()).Count);
        Assert.All(ids, id => Assert.Equal(id, BlockId.Of(client.ReadBlock("shop", id))));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task Rebuild_requests_stay_until_they_are_cleared(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var client = store.Open();
        await using var lease = (await client.TryLeaseAsync("shop", Cancellation))!;
        foreach (var why in new[] { Fault.SchemaChanged, Fault.IndexDamaged, Fault.SchemaChanged })
        {
            await client.RequestRebuildAsync("shop", why);
        }

        Assert.Equal([Fault.IndexDamaged, Fault.SchemaChanged], await client.ReadRebuildRequestsAsync("shop", Cancellation));
        await lease.ClearRebuildRequestsAsync();
        Assert.Empty(await client.ReadRebuildRequestsAsync("shop", Cancellation));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task A_corrupt_pointer_reads_as_empty_and_can_be_replaced(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var client = store.Open();
        foreach (var junk in new[] { "", "{\"vers", "null", "{}", """{"version":7}""", """{"retired":null}""" })
        {
            await store.WritePointerAsync(Manifest.Format, "shop", junk);
            Assert.Same(VersionPointer.Empty, await client.ReadPointerAsync("shop", Cancellation));

            await using var lease = (await client.TryLeaseAsync("shop", Cancellation))!;
            Assert.True(await lease.TrySwitchAsync(Published));
        }
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task Any_name_is_only_a_name(StoreKind kind)
    {
        await using var store = await StoreUnderTest.StartAsync(kind);
        var client = store.Open();
        string[] names = ["../up", "a:b", "a-b", "{tag}", "東京"];
        foreach (var name in names)
        {
            await client.AnnounceAsync(name, Cancellation);
        }

        Assert.Equal(names.Order(), (await client.ListAsync(Cancellation)).Select(source => source.Name).Order());
        Assert.Null(await client.ReadPointerAsync(new string('x', 5000), Cancellation));
    }

    [Fact]
    public async Task Only_its_owner_can_enter_a_folder_store()
    {
        await using var store = await StoreUnderTest.StartAsync(StoreKind.Folder);
        await store.Open().AnnounceAsync("shop", Cancellation);

        var folders = Directory.GetDirectories(store.Folder, "*", SearchOption.AllDirectories).Append(store.Folder);
        Assert.All(folders, folder => Assert.Equal("700", Convert.ToString((int)new DirectoryInfo(folder).UnixFileMode, 8)));
    }
}
