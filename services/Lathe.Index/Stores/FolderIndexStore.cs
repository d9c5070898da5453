using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Model;

namespace Lathe.Index.Stores;

/// <summary>Indexes in a local folder, a file to a block. Several processes may use it at once.</summary>
public sealed class FolderIndexStore(string path) : IIndexStore
{
    private readonly PrivateFolder _root = new(path);

    public Task<IReadOnlyList<StoredSource>> ListAsync(CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<StoredSource>>([.. _root.List().Select(SourceFolder.ParseName).OfType<StoredSource>()]);

    public Task<VersionPointer?> ReadPointerAsync(string source, CancellationToken cancellation) =>
        Task.FromResult(FolderOf(source).ReadPointer());

    public Task<VersionPointer?> ReadFormerPointerAsync(string source, CancellationToken cancellation) =>
        Task.FromResult(new SourceFolder(_root, source, Manifest.FormerFormat).ReadPointer());

    public byte[]? ReadBlock(string source, BlockId id, int format = Manifest.Format) =>
        new SourceFolder(_root, source, format).Blocks.Read(id.ToString());

    public Task<bool> HasBlockAsync(string source, BlockId id) =>
        Task.FromResult(File.Exists(FolderOf(source).Blocks.PathOf(id.ToString())));

    public Task AnnounceAsync(string source, CancellationToken cancellation)
    {
        var folder = FolderOf(source);
        _root.Create();
        folder.Control.Create();
        folder.Blocks.Create();
        folder.RebuildRequests.Create();
        return Task.CompletedTask;
    }

    public Task RequestRebuildAsync(string source, Fault why)
    {
        FolderOf(source).RebuildRequests.Write(why.ToString(), []);
        return Task.CompletedTask;
    }

    public Task<IReadOnlyList<Fault>> ReadRebuildRequestsAsync(string source, CancellationToken cancellation)
    {
        var names = FolderOf(source).RebuildRequests.List();
        return Task.FromResult<IReadOnlyList<Fault>>([.. Enum.GetValues<Fault>().Where(why => names.Contains(why.ToString()))]);
    }

    public async Task<IIndexLease?> TryLeaseAsync(string source, CancellationToken cancellation)
    {
        await AnnounceAsync(source, cancellation);
        return FolderLease.TryTake(FolderOf(source));
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private SourceFolder FolderOf(string source) => new(_root, source);
}
