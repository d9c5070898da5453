using System.Buffers;
using Lathe.Model;

namespace Lathe.Indexer.Building;

/// <summary>Some cells of one column on their way from the scan to a worker, in buffers that are used again.</summary>
internal sealed class CellBatch : IDisposable
{
    private const int MostCharacters = Limits.SearchedLength + 1;
    private const int MostCells = 4 * 1024;

    private readonly char[] _text = ArrayPool<char>.Shared.Rent(MostCharacters);
    private readonly (int Row, int End)[] _cells = ArrayPool<(int, int)>.Shared.Rent(MostCells);
    private int _length;

    public int Count { get; private set; }

    /// <summary>An empty batch has room for any cell, since a scan cuts each to that length.</summary>
    public bool HasRoomFor(ReadOnlySpan<char> cell) => Count < MostCells && _length + cell.Length <= MostCharacters;

    public void Add(int row, ReadOnlySpan<char> cell)
    {
        cell.CopyTo(_text.AsSpan(_length));
        _length += cell.Length;
        _cells[Count++] = (row, _length);
    }

    public int RowAt(int index) => _cells[index].Row;

    public ReadOnlySpan<char> TextAt(int index) => _text.AsSpan((index == 0 ? 0 : _cells[index - 1].End).._cells[index].End);

    public void Dispose()
    {
        ArrayPool<char>.Shared.Return(_text);
        ArrayPool<(int, int)>.Shared.Return(_cells);
    }
}
