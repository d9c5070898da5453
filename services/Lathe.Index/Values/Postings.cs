using System.Runtime.CompilerServices;
using Lathe.Index.Blocks;
using Lathe.Index.Rows;
using Lathe.Text;

namespace Lathe.Index.Values;

/// <summary>
/// Where a term or phrase stands in a cell: the words from <paramref name="Start"/> up to <paramref name="End"/>.
/// </summary>
public readonly record struct Occurrence(ushort Start, ushort End);

/// <summary>The rows in which one column holds a term or a phrase, with each cell's size and the word positions.</summary>
public sealed class Postings
{
    private readonly byte[] _cellSizes;
    private readonly int[] _firstOccurrences;
    private readonly Occurrence[] _occurrences;

    internal Postings(int[] rows, byte[] cellSizes, int[] firstOccurrences, Occurrence[] occurrences)
    {
        Rows = rows;
        _cellSizes = cellSizes;
        _firstOccurrences = firstOccurrences;
        _occurrences = occurrences;
    }

    public static Postings Empty { get; } = new([], [], [0], []);

    public int[] Rows { get; }

    internal long Bytes => (9L * Rows.Length) + (4L * _occurrences.Length);

    /// <summary>See <see cref="CellText.Size"/>. The index is a place in <see cref="Rows"/>.</summary>
    public byte CellSizeAt(int index) => _cellSizes[index];

    public ReadOnlySpan<Occurrence> OccurrencesAt(int index) =>
        _occurrences.AsSpan(_firstOccurrences[index].._firstOccurrences[index + 1]);

    /// <summary>
    /// Appends one occurrence. A gap of 0 means the same row as the occurrence before; the first row's is its ordinal + 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(ref ByteWriter writer, int rowGap, byte cellSize, in Token token)
    {
        writer.WriteNumber(rowGap);
        if (rowGap > 0)
        {
            writer.WriteByte(cellSize);
        }

        writer.WriteNumber((token.Position << 1) | (token.Width > 1 ? 1 : 0));
        if (token.Width > 1)
        {
            writer.WriteNumber(token.Width);
        }
    }

    /// <summary>Reads what <see cref="Write"/> wrote. The cell's size comes only with a row's first occurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static (int RowGap, byte CellSize, Occurrence Occurrence) ReadOne(ref ByteReader reader)
    {
        var gap = reader.ReadInt();
        var cellSize = gap > 0 ? reader.ReadByte() : default;
        var code = reader.ReadInt();
        var width = (code & 1) == 1 ? reader.ReadInt() : 1;
        return (gap, cellSize, new Occurrence((ushort)(code >> 1), (ushort)((code >> 1) + width)));
    }

    internal static Postings Read(ReadOnlySpan<byte> bytes, int count)
    {
        if (count > bytes.Length)
        {
            throw BlockReader.Damaged("postings are too short");
        }

        var (rows, sizes, firsts) = (new int[count], new byte[count], new int[count + 1]);
        var occurrences = new List<Occurrence>(count);
        var reader = new ByteReader(bytes);
        var (index, row) = (0, -1);
        while (!reader.AtEnd)
        {
            var (gap, cellSize, occurrence) = ReadOne(ref reader);
            if (gap > 0)
            {
                row += gap;
                if (index == count || row < 0)
                {
                    throw BlockReader.Damaged("postings are too long");
                }

                (rows[index], sizes[index], firsts[index]) = (row, cellSize, occurrences.Count);
                index++;
            }

            occurrences.Add(occurrence);
        }

        firsts[count] = occurrences.Count;
        return index == count
            ? new Postings(rows, sizes, firsts, [.. occurrences])
            : throw BlockReader.Damaged("postings are too short");
    }

    internal static Postings OfKey(int row) => new([row], [CellText.WordSize], [0, 1], [new Occurrence(0, 1)]);

    /// <summary>The postings of any of several terms of one column.</summary>
    internal static Postings Union(List<Postings> terms)
    {
        var rows = SortedRows.From([.. terms.SelectMany(term => term.Rows)]);
        var (sizes, firsts, occurrences) = (new byte[rows.Length], new int[rows.Length + 1], new List<Occurrence>());
        var next = new int[terms.Count];
        for (var at = 0; at < rows.Length; at++)
        {
            for (var term = 0; term < next.Length; term++)
            {
                if (next[term] < terms[term].Rows.Length && terms[term].Rows[next[term]] == rows[at])
                {
                    sizes[at] = terms[term].CellSizeAt(next[term]);
                    occurrences.AddRange(terms[term].OccurrencesAt(next[term]++));
                }
            }

            firsts[at + 1] = occurrences.Count;
        }

        return new Postings(rows, sizes, firsts, [.. occurrences]);
    }

    /// <summary>The postings of this phrase followed directly by another.</summary>
    public Postings FollowedBy(Postings next)
    {
        var phrase = new PostingsBuilder();
        var endsByStart = new Dictionary<ushort, ushort>();
        var (here, there) = (0, 0);
        foreach (var row in SortedRows.Intersect(Rows, next.Rows))
        {
            here = SortedRows.Seek(Rows, here, row);
            there = SortedRows.Seek(next.Rows, there, row);
            foreach (var second in next.OccurrencesAt(there))
            {
                endsByStart[second.Start] = second.End;
            }

            foreach (var first in OccurrencesAt(here))
            {
                if (endsByStart.TryGetValue(first.End, out var end))
                {
                    phrase.Add(row, _cellSizes[here], first with { End = end });
                }
            }

            endsByStart.Clear();
        }

        return phrase.Finish();
    }
}
