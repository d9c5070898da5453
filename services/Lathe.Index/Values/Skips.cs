using Lathe.Index.Blocks;
using Lathe.Index.Rows;

namespace Lathe.Index.Values;

/// <summary>Where each stretch of long postings begins, so that a few rows can be found without decoding the rest.</summary>
internal sealed class Skips
{
    // For each stretch, the last row before it and its first byte.
    private readonly int[] _rowsBefore;
    private readonly int[] _offsets;

    /// <param name="bytes">What <see cref="SkipWriter"/> wrote.</param>
    public Skips(ReadOnlySpan<byte> bytes, TermEntry entry)
    {
        var stretches = ((entry.Rows - 1) / SkipWriter.StretchRows) + 1;
        (_rowsBefore, _offsets) = (new int[stretches], new int[stretches + 1]);
        (_rowsBefore[0], _offsets[^1]) = (-1, entry.Length);
        var reader = new ByteReader(bytes);
        for (var i = 1; i < stretches; i++)
        {
            (_rowsBefore[i], _offsets[i]) = (_rowsBefore[i - 1] + reader.ReadInt(), _offsets[i - 1] + reader.ReadInt());
        }
    }

    public long Bytes => 8L * _offsets.Length;

    /// <summary>The postings of those of the ascending rows that have any.</summary>
    public Postings Read(Blob blob, BlockReader blocks, long offset, int[] rows)
    {
        var found = new PostingsBuilder();
        for (var (at, stretch) = (0, 0); at < rows.Length;)
        {
            stretch = SortedRows.Seek(_rowsBefore, stretch, rows[at]) - 1;
            var last = stretch + 1 < _rowsBefore.Length ? _rowsBefore[stretch + 1] : int.MaxValue;
            var reader = new ByteReader(blob.Read(blocks, offset + _offsets[stretch], _offsets[stretch + 1] - _offsets[stretch]));
            for (var row = _rowsBefore[stretch]; at < rows.Length && rows[at] <= last && !reader.AtEnd;)
            {
                var (gap, cellSize, occurrence) = Postings.ReadOne(ref reader);
                row += gap;
                at = SortedRows.Seek(rows, at, row);
                if (at < rows.Length && rows[at] == row)
                {
                    found.Add(row, cellSize, occurrence);
                }
            }

            while (at < rows.Length && rows[at] <= last)
            {
                at++;
            }
        }

        return found.Finish();
    }
}
