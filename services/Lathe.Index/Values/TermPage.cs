using Lathe.Index.Blocks;

namespace Lathe.Index.Values;

/// <summary>A block of the dictionary. Its terms are decoded at once, and a term's entries when asked for.</summary>
internal sealed class TermPage
{
    private readonly byte[] _block;
    private readonly int[] _offsets;

    public TermPage(byte[] block)
    {
        var terms = new List<string>();
        var rows = new List<int>();
        var offsets = new List<int>();
        var reader = new ByteReader(block);
        while (!reader.AtEnd)
        {
            terms.Add(reader.ReadText());
            rows.Add(reader.ReadInt());
            offsets.Add(reader.Offset);
            reader.ReadBytes();
        }

        (_block, _offsets, Terms, Rows) = (block, [.. offsets], [.. terms], [.. rows]);
    }

    public string[] Terms { get; }

    /// <summary>For each term, the rows that hold it, summed over its columns.</summary>
    public int[] Rows { get; }

    public long Bytes => _block.Length + Terms.Sum(term => 40L + (2 * term.Length));

    public static void Write(ref ByteWriter page, ref ByteWriter scratch, IReadOnlyList<TermEntry> entries)
    {
        scratch.Clear();
        long rows = 0;
        foreach (var entry in entries)
        {
            entry.Write(ref scratch);
            rows += entry.Rows;
        }

        page.WriteText(entries[0].Term);
        page.WriteNumber(Math.Min(rows, int.MaxValue));
        page.WriteBytes(scratch.Written);
    }

    public List<TermEntry> EntriesAt(int index)
    {
        var reader = new ByteReader(new ByteReader(_block.AsSpan(_offsets[index])).ReadBytes());
        var entries = new List<TermEntry>();
        while (!reader.AtEnd)
        {
            entries.Add(TermEntry.Read(Terms[index], ref reader));
        }

        return entries;
    }
}
