using System.Buffers;
using System.Collections.Concurrent;

namespace Lathe.Networker.Figures;

/// <summary>
/// The arrays that one answer is worked out in, which go back to the pool together. New large ones would cause full collections.
/// </summary>
internal sealed class Buffers : IDisposable
{
    private readonly ConcurrentQueue<Action> _returns = new();

    /// <summary>At least so long, and zeroed that far.</summary>
    public T[] Rent<T>(int length)
    {
        var array = ArrayPool<T>.Shared.Rent(length);
        Array.Clear(array, 0, length);
        _returns.Enqueue(() => ArrayPool<T>.Shared.Return(array));
        return array;
    }

    public void Dispose()
    {
        while (_returns.TryDequeue(out var giveBack))
        {
            giveBack();
        }
    }
}
