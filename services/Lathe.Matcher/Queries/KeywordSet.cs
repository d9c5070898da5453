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

    public IEnumerable<int> Positions
    {
        get
        {
            for (var rest = Bits; rest != 0; rest &= rest - 1)
            {
                yield return BitOperations.TrailingZeroCount(rest);
            }
        }
    }

    public static KeywordSet Of(int position) => new(1UL << position);

    public static KeywordSet Range(int first, int count) => new(((1UL << count) - 1) << first);

    public static KeywordSet operator |(KeywordSet a, KeywordSet b) => new(a.Bits | b.Bits);

    public static KeywordSet operator &(KeywordSet a, KeywordSet b) => new(a.Bits & b.Bits);

    public static KeywordSet operator -(KeywordSet a, KeywordSet b) => new(a.Bits & ~b.Bits);

    public bool Contains(int position) => (Bits & (1UL << position)) != 0;

    public bool Overlaps(KeywordSet other) => (Bits & other.Bits) != 0;
}
