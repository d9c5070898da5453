using System.Collections;
using System.Numerics;

namespace Lathe.Matcher.Queries;

/// <summary>Some of a query's keywords, by their positions.</summary>
internal readonly record struct KeywordSet(ulong Bits)
{
    public const int Capacity = 63;

    public bool IsEmpty => Bits == 0;

    public int Count => BitOperations.PopCount(Bits);

    public int First => BitOperations.TrailingZeroCount(Bits);

    public int Last => 63 - BitOperations.LeadingZeroCount(Bits);

    public KeywordPositions Positions => new(Bits);

    public static KeywordSet Of(int position) => new(1UL << position);

    public static KeywordSet Range(int first, int count) => new(((1UL << count) - 1) << first);

    public static KeywordSet operator |(KeywordSet a, KeywordSet b) => new(a.Bits | b.Bits);

    public static KeywordSet operator &(KeywordSet a, KeywordSet b) => new(a.Bits & b.Bits);

    public static KeywordSet operator -(KeywordSet a, KeywordSet b) => new(a.Bits & ~b.Bits);

    public static KeywordSet Union(IEnumerable<KeywordSet> sets) => sets.Aggregate(default(KeywordSet), (all, set) => all | set);

    public KeywordSet Where(Func<int, bool> isKept)
    {
        KeywordSet kept = default;
        foreach (var position in Positions)
        {
            kept |= isKept(position) ? Of(position) : default;
        }

        return kept;
    }

    public bool Contains(int position) => (Bits & (1UL << position)) != 0;

    public bool Overlaps(KeywordSet other) => (Bits & other.Bits) != 0;

    /// <summary>The keywords that lie between two sets, and in neither.</summary>
    public KeywordSet Between(KeywordSet other) =>
        Range(Math.Min(Last, other.Last), Math.Max(0, Math.Max(First, other.First) - Math.Min(Last, other.Last))) - this - other;

    /// <summary>How many keywords stand between the nearest two of these and those.</summary>
    public int GapTo(KeywordSet other)
    {
        var gap = 0;
        for (var reach = Bits; gap < Capacity && ((reach |= (reach << 1) | (reach >> 1)) & other.Bits) == 0;)
        {
            gap++;
        }

        return gap;
    }
}

/// <summary>A set's positions in order. A search goes through thousands of sets, so a loop over them allocates nothing.</summary>
internal readonly struct KeywordPositions(ulong bits) : IEnumerable<int>
{
    public Enumerator GetEnumerator() => new(bits);

    IEnumerator<int> IEnumerable<int>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public struct Enumerator(ulong rest) : IEnumerator<int>
    {
        public int Current { get; private set; }

        readonly object IEnumerator.Current => Current;

        public bool MoveNext()
        {
            var hasMore = rest != 0;
            (Current, rest) = (BitOperations.TrailingZeroCount(rest), rest & (rest - 1));
            return hasMore;
        }

        public readonly void Reset() => throw new NotSupportedException();

        public readonly void Dispose()
        {
        }
    }
}
