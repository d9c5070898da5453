using Lathe.Index.Blocks;

namespace Lathe.Indexer.Building.Spilling;

/// <summary>Like <see cref="Spool{T}"/>, for runs of bytes. A long one is a piece of its own, read only when asked for.</summary>
internal sealed class RecordSpool(Scratch scratch)
{
    private const int PieceSize = 16 * 1024;

    private readonly List<Scratch.Piece> _pieces = [];
    private ByteWriter _pending;

    public void Add(ReadOnlySpan<byte> record)
    {
        if (_pending.Length + record.Length > PieceSize)
        {
            Flush();
        }

        _pending.WriteBytes(record);
    }

    public Reader Finish()
    {
        Flush();
        _pending = default;
        return new Reader(scratch, _pieces);
    }

    private void Flush()
    {
        if (_pending.Length > 0)
        {
            _pieces.Add(scratch.Write(_pending.Written));
            _pending.Clear();
        }
    }

    public sealed class Reader(Scratch scratch, List<Scratch.Piece> pieces)
    {
        private byte[] _buffer = [];
        private ArraySegment<byte> _rest;
        private int _nextPiece;

        public bool AtEnd => _rest.Count == 0 && _nextPiece == pieces.Count;

        /// <summary>The next record, valid until the one after it is read.</summary>
        public ReadOnlySpan<byte> Next()
        {
            _rest = _rest.Count > 0 ? _rest : scratch.Read(pieces[_nextPiece++], ref _buffer);
            var reader = new ByteReader(new ReadOnlySpan<byte>(_rest.Array, _rest.Offset, _rest.Count));
            var record = reader.ReadBytes();
            _rest = _rest[reader.Offset..];
            return record;
        }
    }
}
