using System.Runtime.CompilerServices;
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

    public Position Place => new(Term, run);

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

    /// <summary>Orders by term, and then in the order of the rows.</summary>
    public readonly struct Position(string term, int run) : IComparable<Position>
    {
        // Most comparisons are settled by this, without following a reference.
        private readonly ulong _beginning = BeginningOf(term);
        private readonly string _term = term;
        private readonly int _run = run;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int CompareTo(Position other) =>
            _beginning != other._beginning ? (_beginning < other._beginning ? -1 : 1)
            : string.CompareOrdinal(_term, other._term) is var order and not 0 ? order
            : _run - other._run;

        /// <summary>The first characters as bytes, up to one that does not fit.</summary>
        private static ulong BeginningOf(string term)
        {
            var beginning = 0UL;
            for (var at = 0; at < Math.Min(term.Length, sizeof(ulong)) && (at == 0 || term[at - 1] < byte.MaxValue); at++)
            {
                beginning |= (ulong)Math.Min((int)term[at], byte.MaxValue) << (8 * (sizeof(ulong) - 1 - at));
            }

            return beginning;
        }
    }
}
