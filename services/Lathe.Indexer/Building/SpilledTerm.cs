using Lathe.Index.Blocks;
using Lathe.Index.Values;
using Lathe.Indexer.Building.Spilling;

namespace Lathe.Indexer.Building;

/// <summary>The term that a merge has reached in one run. Its postings must be read before moving on.</summary>
internal sealed class SpilledTerm(RecordSpool.Reader records, int run)
{
    public string Term { get; private set; } = "";

    public int Rows { get; private set; }

    /// <summary>One more than its last row.</summary>
    public int RowsSeen { get; private set; }

    public Writing Writing { get; private set; }

    public List<string> OtherSpellings { get; } = [];

    private int Run => run;

    /// <summary>By term, and then in the order of the rows.</summary>
    public static int Compare(SpilledTerm first, SpilledTerm second) =>
        string.CompareOrdinal(first.Term, second.Term) is var order and not 0 ? order : first.Run - second.Run;

    public bool MoveNext()
    {
        if (records.AtEnd)
        {
            return false;
        }

        var head = new ByteReader(records.Next());
        (Term, Rows, RowsSeen, Writing) = (head.ReadText(), head.ReadInt(), head.ReadInt(), (Writing)head.ReadByte());
        OtherSpellings.Clear();
        while (!head.AtEnd)
        {
            OtherSpellings.Add(head.ReadText());
        }

        return true;
    }

    public ReadOnlySpan<byte> ReadPostings() => records.Next();
}
