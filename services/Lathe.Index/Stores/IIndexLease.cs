using Lathe.Index.Blocks;

namespace Lathe.Index.Stores;

/// <summary>The sole right to change one source's index. It ends when it is disposed or its process dies.</summary>
public interface IIndexLease : IAsyncDisposable
{
    /// <summary>The pointer as this lease found it, or last set it.</summary>
    VersionPointer Current { get; }

    /// <summary>Cancelled once the lease is known to have passed to another, or to have vanished from the store.</summary>
    CancellationToken Lost { get; }

    /// <summary>Asks the store, where <see cref="Lost"/> may be a moment late.</summary>
    Task<bool> IsHeldAsync();

    /// <summary>Replaces what is stored under the id, which mends a corrupt block.</summary>
    Task WriteBlockAsync(BlockId id, byte[] content);

    /// <summary>Every block of the source, those of unfinished builds included.</summary>
    Task<IReadOnlyList<BlockId>> ListBlocksAsync();

    Task DeleteBlockAsync(BlockId id);

    /// <summary>
    /// Sets the pointer if the lease still holds and the pointer is still <see cref="Current"/>. A store that was wiped
    /// during a build has lost the lease along with the blocks, so a version with holes is never published.
    /// </summary>
    Task<bool> TrySwitchAsync(VersionPointer next);

    Task ClearRebuildRequestsAsync();
}
