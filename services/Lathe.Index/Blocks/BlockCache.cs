using Microsoft.Extensions.Caching.Memory;

namespace Lathe.Index.Blocks;

/// <summary>A process's bounded cache of blocks and of what is decoded from them. It never holds answers.</summary>
public sealed class BlockCache(long capacityBytes) : IDisposable
{
    private const int EntryOverhead = 256;

    private readonly MemoryCache _entries = new(new MemoryCacheOptions
    {
        SizeLimit = capacityBytes,
        CompactionPercentage = 0.2,
        TrackStatistics = true,
    });

    public long Capacity => capacityBytes;

    public long Hits => _entries.GetCurrentStatistics()!.TotalHits;

    public long Misses => _entries.GetCurrentStatistics()!.TotalMisses;

    public long Bytes => _entries.GetCurrentStatistics()!.CurrentEstimatedSize ?? 0;

    public void Dispose() => _entries.Dispose();

    internal T? Find<T>(object key)
        where T : class => _entries.Get(key) as T;

    internal T Keep<T>(object key, T value, long bytes) =>
        _entries.Set(key, value, new MemoryCacheEntryOptions { Size = bytes + EntryOverhead });
}
