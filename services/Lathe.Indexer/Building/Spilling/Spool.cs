using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Lathe.Indexer.Building.Spilling;

/// <summary>A list of any length that is written once and read in order, with one piece of it in memory.</summary>
internal sealed class Spool<T>(Scratch scratch)
    where T : unmanaged
{
    private const int PieceLength = 4096;

    private readonly List<Scratch.Piece> _pieces = [];
    private readonly List<T> _pending = [];

    public int Count { get; private set; }

    public void Add(T item)
    {
        _pending.Add(item);
        Count++;
        if (_pending.Count == PieceLength)
        {
            Flush();
        }
    }

    public Reader GetEnumerator()
    {
        Flush();
        _pending.Capacity = 0;
        return new Reader(scratch, _pieces);
    }

    private void Flush()
    {
        if (_pending.Count > 0)
        {
            _pieces.Add(scratch.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_pending))));
            _pending.Clear();
        }
    }

    public sealed class Reader(Scratch scratch, List<Scratch.Piece> pieces)
    {
        private byte[] _buffer = [];
        private ArraySegment<byte> _piece;
        private int _nextPiece;
        private int _offset;

        public T Current { get; private set; }

        public bool MoveNext()
        {
            if (_offset == _piece.Count)
            {
                if (_nextPiece == pieces.Count)
                {
                    return false;
                }

                (_piece, _offset) = (scratch.Read(pieces[_nextPiece++], ref _buffer), 0);
            }

            Current = MemoryMarshal.Read<T>(_piece.AsSpan(_offset));
            _offset += Unsafe.SizeOf<T>();
            return true;
        }

        /// <summary>The next item, for a caller who knows that there is one.</summary>
        public T Next() => MoveNext() ? Current : throw new InvalidOperationException("The spool has ended.");
    }
}
