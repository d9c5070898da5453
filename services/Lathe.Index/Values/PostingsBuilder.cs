namespace Lathe.Index.Values;

/// <summary>Collects occurrences in the order of their rows.</summary>
internal sealed class PostingsBuilder
{
    private readonly List<int> _rows = [];
    private readonly List<byte> _cellSizes = [];
    private readonly List<int> _firstOccurrences = [];
    private readonly List<Occurrence> _occurrences = [];

    /// <param name="cellSize">Only that of a row's first occurrence counts.</param>
    public void Add(int row, byte cellSize, Occurrence occurrence)
    {
        if (_rows.Count == 0 || _rows[^1] != row)
        {
            _rows.Add(row);
            _cellSizes.Add(cellSize);
            _firstOccurrences.Add(_occurrences.Count);
        }

        _occurrences.Add(occurrence);
    }

    public Postings Finish() => new([.. _rows], [.. _cellSizes], [.. _firstOccurrences, _occurrences.Count], [.. _occurrences]);
}
