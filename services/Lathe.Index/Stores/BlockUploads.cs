using Lathe.Index.Blocks;

namespace Lathe.Index.Stores;

/// <summary>
/// A <see cref="BlockSink"/> that keeps a few writes under way, and holds the build back when the store is slower.
/// </summary>
public sealed class BlockUploads(IIndexLease lease) : IDisposable
{
    private const int MostUnderWay = 32;

    private readonly Queue<Task> _underWay = new();
    private readonly HashSet<BlockId> _written = [];
    private readonly Lock _gate = new();

    public BlockId Write(byte[] content)
    {
        var id = BlockId.Of(content);
        lock (_gate)
        {
            if (_written.Add(id))
            {
                WaitUntilUnderWay(MostUnderWay - 1);
                _underWay.Enqueue(lease.WriteBlockAsync(id, content));
            }
        }

        return id;
    }

    /// <summary>Returns once the store has every block, and throws if it refused one.</summary>
    public void Flush()
    {
        lock (_gate)
        {
            WaitUntilUnderWay(0);
        }
    }

    /// <summary>Lets the writes of a failed build end, so that none arrives after the sweep that should remove it.</summary>
    public void Dispose() =>
        Task.WhenAll(_underWay).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();

    private void WaitUntilUnderWay(int most)
    {
        while (_underWay.Count > most)
        {
            _underWay.Dequeue().GetAwaiter().GetResult();
        }
    }
}
