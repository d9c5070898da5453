using Lathe.Index.Blocks;

namespace Lathe.Index.Stores;

/// <summary>A lock on a file, which the operating system ends with its process.</summary>
internal sealed class FolderLease(SourceFolder folder, FileStream fileLock) : IIndexLease
{
    public const string LockFile = "lease.lock";

    // A lock outlives the deletion of its file, so a token beside it shows whether the folder is still the same.
    private const string TokenFile = "lease.token";

    private readonly byte[] _token = Guid.NewGuid().ToByteArray();

    // Beside the build, but one file at a time: more writers would only spin on the folder's lock.
    private readonly TaskScheduler _writer = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;

    public VersionPointer Current { get; private set; } = VersionPointer.Empty;

    public CancellationToken Lost => CancellationToken.None;

    public static FolderLease? TryTake(SourceFolder folder)
    {
        if (folder.Control.TryLock(LockFile) is not { } fileLock)
        {
            return null;
        }

        try
        {
            folder.Control.DeletePartialFiles();
            folder.Blocks.DeletePartialFiles();
            var lease = new FolderLease(folder, fileLock) { Current = folder.ReadPointer() ?? VersionPointer.Empty };
            folder.Control.Write(TokenFile, lease._token);
            return lease;
        }
        catch
        {
            fileLock.Dispose();
            throw;
        }
    }

    public Task<bool> IsHeldAsync() => Task.FromResult(folder.Control.Read(TokenFile).AsSpan().SequenceEqual(_token));

    // Nothing is flushed to disk: a block torn by a power cut fails its hash check and is built again.
    public Task WriteBlockAsync(BlockId id, byte[] content) => Task.Factory.StartNew(
        () => folder.Blocks.Write(id.ToString(), content), CancellationToken.None, TaskCreationOptions.HideScheduler, _writer);

    public Task<IReadOnlyList<BlockId>> ListBlocksAsync() =>
        Task.FromResult<IReadOnlyList<BlockId>>([.. BlockNames.Parse(folder.Blocks.List())]);

    public Task DeleteBlockAsync(BlockId id)
    {
        folder.Blocks.Delete(id.ToString());
        return Task.CompletedTask;
    }

    public async Task<bool> TrySwitchAsync(VersionPointer next)
    {
        var isHeld = await IsHeldAsync();
        if (isHeld)
        {
            folder.WritePointer(next);
            Current = next;
        }

        return isHeld;
    }

    public Task ClearRebuildRequestsAsync()
    {
        foreach (var name in folder.RebuildRequests.List())
        {
            folder.RebuildRequests.Delete(name);
        }

        return Task.CompletedTask;
    }

    public ValueTask DisposeAsync() => fileLock.DisposeAsync();
}
