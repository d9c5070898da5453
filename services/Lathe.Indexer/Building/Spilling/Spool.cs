using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lathe.Index.Blocks;

namespace Lathe.Indexer.Building.Spilling;

/// <summary>A list of any length that is written once and read in order, with one piece of it in memory.</summary>
internal sealed class Spool<T>(Scratch scratch)
    where T : unmanaged
{
    private const int PieceLength = 4096;

    private readonly List<Scratch.Piece> _pieces = [];
    private readonly PooledList<T> _pending = new();

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        _pending.Add(item);
        Count++;
        if (_pending.Count == PieceLength)
        {
            Flush();
        }
    }

    /// <summary>Once it is written, several threads may each read it.</summary>
    public Reader GetEnumerator()
    {
        lock (_pieces)
        {
            Flush();
            _pending.Release();
        }

        return new Reader(scratch, _pieces);
    }

    private void Flush()
    {
        if (_pending.Count > 0)
        {
            _pieces.Add(scratch.Write(MemoryMarshal.AsBytes(_pending.Items)));
            _pending.Clear();
        }
    }

    public sealed class Reader(Scratch scratch, List<Scratch.Piece> pieces)
    {
        private byte[] _buffer = [];
        private T[] _items = [];
        private int _count;
        private int _next;
        private int _nextPiece;

        public T Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => _items[_next - 1];
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            var hasMore = _next < _count || ReadPiece();
            _next += hasMore ? 1 : 0;
            return hasMore;
        }

        /// <summary>The next item, for a caller who knows that there is one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Next() => MoveNext() ? Current : throw new InvalidOperationException("The spool has ended.");

        private bool ReadPiece()
        {
            if (_nextPiece == pieces.Count)
            {
                return false;
            }

            var items = MemoryMarshal.Cast<byte, T>(scratch.Read(pieces[_nextPiece++], ref _buffer).AsSpan());
            _items = _items.Length >= items.Length ? _items : new T[items.Length];
            items.CopyTo(_items);
            (_count, _next) = (items.Length, 0);
            return true;
        }
    }
}
