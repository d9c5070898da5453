using Lathe.Index.Blocks;

namespace Lathe.Index.Values;

/// <summary>Notes the <see cref="Skips"/> of one term after another, as their postings are written.</summary>
public sealed class SkipWriter
{
    internal const int StretchRows = 64;

    // Shorter postings are decoded in less time than a search would notice.
    private const int FewestRows = 4_096;

    private ByteWriter _skips;
    private (int Rows, int LastRow, int Length) _now = (0, -1, 0);
    private (int LastRow, int Length) _atSkip = (-1, 0);

    /// <summary>Takes the term's next bytes, which end with a whole occurrence.</summary>
    public void Add(ReadOnlySpan<byte> postings)
    {
        var (rows, row, length) = _now;
        for (var reader = new ByteReader(postings); !reader.AtEnd;)
        {
            var offset = length + reader.Offset;
            var gap = Postings.ReadOne(ref reader).RowGap;
            if (gap > 0 && rows++ % StretchRows == 0 && offset > 0)
            {
                _skips.WriteNumber(row - _atSkip.LastRow);
                _skips.WriteNumber(offset - _atSkip.Length);
                _atSkip = (row, offset);
            }

            row += gap;
        }

        _now = (rows, row, length + postings.Length);
    }

    /// <summary>Ends the term, and writes its skips if it is long. Returns how many bytes they take.</summary>
    public int Finish(BlobWriter blob)
    {
        var skips = _now.Rows >= FewestRows ? _skips.Written : [];
        blob.Write(skips);
        _skips.Clear();
        (_now, _atSkip) = ((0, -1, 0), (-1, 0));
        return skips.Length;
    }
}
