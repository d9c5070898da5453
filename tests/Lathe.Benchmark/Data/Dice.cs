namespace Lathe.Benchmark.Data;

/// <summary>SplitMix64, started from a table and a row, so that any row can be made again without those before it.</summary>
internal sealed class Dice(int table, int row)
{
    private const ulong Seed = 0x4C61746865;

    private ulong _state = Mix(Seed ^ ((ulong)table << 56) ^ (uint)row);

    /// <summary>From 0 to just under <paramref name="count"/>, evenly.</summary>
    public int Below(int count) => (int)(Fraction() * count);

    /// <summary>A rank by Zipf's law. A larger <paramref name="flatness"/> makes the first ranks less dominant.</summary>
    public int Zipf(int count, double flatness) => (int)(flatness * (Math.Pow((count / flatness) + 1, Fraction()) - 1));

    /// <summary>
    /// An id from 1, such that a few are chosen thousands of times and most hardly ever. The few are scattered.
    /// </summary>
    public int Popular(int count)
    {
        const long Prime = 2_147_483_647;
        var fraction = Fraction();
        return 1 + (int)((long)(fraction * fraction * count) * Prime % count);
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private double Fraction() => (Mix(_state += 0x9E3779B97F4A7C15) >> 11) / (double)(1UL << 53);
}
