using System.Runtime.CompilerServices;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>Remembers which integers each group has had: as a bit for every pair if they are few, or else in a set.</summary>
internal sealed class Repeats(Operand once, int? groups, long roughTuples, Buffers buffers)
{
    private const int MostSeen = 10_000_000;
    private const long MostBits = 1 << 28;

    private readonly long[] _identities = new long[Batch.Capacity];
    private readonly HashSet<long> _seen = [];

    private readonly ulong[]? _bits =
        groups * once.Range is { } pairs && pairs <= Math.Clamp(512 * roughTuples, 1 << 16, MostBits)
            ? buffers.Rent<ulong>((int)(pairs / 64) + 1)
            : null;

    /// <summary>Takes the value from each tuple that is a repeat. False if there are too many to remember.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Drop(Batch batch, ReadOnlySpan<int> groupOf, Span<long> values)
    {
        var identities = _identities.AsSpan(0, values.Length);
        once.Read(batch, identities);
        var (bits, least, range, last) = (_bits, once.Least, once.Range, -1L);
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] == NoValue)
            {
                continue;
            }

            var pair = (groupOf[i] * range) + (identities[i] - least);
            var isRepeat = bits is null ? pair == last || !_seen.Add(pair) : ((bits[pair >> 6] >> (int)pair) & 1) == 1;
            if (isRepeat)
            {
                values[i] = NoValue;
            }
            else if (bits is not null)
            {
                bits[pair >> 6] |= 1UL << (int)pair;
            }

            last = pair;
        }

        return _seen.Count <= MostSeen;
    }
}
