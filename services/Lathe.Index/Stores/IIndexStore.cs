using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Model;

namespace Lathe.Index.Stores;

/// <summary>
/// Where indexes are published. Each index format has pointers and blocks of its own, so old and new releases run side
/// by side. A store that cannot be reached throws <see cref="Fault.StoreUnavailable"/>.
/// </summary>
public interface IIndexStore : IAsyncDisposable
{
    /// <summary>Every source that has a pointer, in any format.</summary>
    Task<IReadOnlyList<StoredSource>> ListAsync(CancellationToken cancellation);

    /// <summary>Null if no Indexer has announced the source in this release's format.</summary>
    Task<VersionPointer?> ReadPointerAsync(string source, CancellationToken cancellation);

    /// <summary>The pointer in <see cref="Manifest.FormerFormat"/>, which only older releases write.</summary>
    Task<VersionPointer?> ReadFormerPointerAsync(string source, CancellationToken cancellation);

    /// <summary>The block as stored, unchecked, or null if it is not there.</summary>
    byte[]? ReadBlock(string source, BlockId id, int format = Manifest.Format);

    Task<bool> HasBlockAsync(string source, BlockId id);

    /// <summary>Gives the source an empty pointer if it has none, so that readers know that an index is coming.</summary>
    Task AnnounceAsync(string source, CancellationToken cancellation);

    /// <summary>Leaves word for the Indexer. It stays until the holder of the lease clears it.</summary>
    Task RequestRebuildAsync(string source, Fault why);

    Task<IReadOnlyList<Fault>> ReadRebuildRequestsAsync(string source, CancellationToken cancellation);

    /// <summary>Announces the source and takes the sole right to change it. Null if another has that right.</summary>
    Task<IIndexLease?> TryLeaseAsync(string source, CancellationToken cancellation);
}

public sealed record StoredSource(string Name, int Format);
