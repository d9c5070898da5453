using System.Runtime.CompilerServices;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>
/// Remembers which integers each group has had. If the groups come one after another, it is enough to know the last group that
/// had each integer. Otherwise there is a bit for every pair if they are few, or else a hash table.
/// </summary>
internal sealed class Repeats(Operand once, int? groups, long roughTuples, bool areGroupsWhole, Buffers buffers)
{
    private const int MostSeen = 10_000_000;
    private const long MostBits = 1 << 28;

    // Finding a group's tuples costs as much as hashing a few of them.
    private const int LeastTuplesOfGroup = 4;

    private readonly long[] _identities = new long[Batch.Capacity];
    private readonly ulong _multiplier = ((ulong)Random.Shared.NextInt64() << 1) | 1;

    // One more than the group's number.
    private readonly int[]? _lastGroups = areGroupsWhole ? buffers.Rent<int>((int)once.Range) : null;

    private readonly ulong[]? _bits = !areGroupsWhole && groups is { } known && AreFew(known, once, roughTuples)
        ? buffers.Rent<ulong>((int)(known * once.Range / 64) + 1)
        : null;

    // Each slot holds one more than a pair, or zero. There are two to the power of so many, and at most half are taken.
    private long[] _slots = [];
    private int _slotBits;
    private int _seen;

    /// <summary>Whether it is worth bringing each group's tuples together, which spares the hash table.</summary>
    public static bool WantWholeGroups(long groups, List<Operand> onces, long roughTuples) =>
        roughTuples >= LeastTuplesOfGroup * groups
        && onces.Exists(once => !AreFew(groups, once, roughTuples))
        && onces.TrueForAll(once => once.Range <= Math.Clamp(4 * roughTuples, Batch.Capacity, MostSeen));

    /// <summary>Takes the value from each tuple that is a repeat. False if there are too many to remember.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Drop(Batch batch, ReadOnlySpan<int> groupOf, Span<long> values)
    {
        var identities = _identities.AsSpan(0, values.Length);
        once.Read(batch, identities);
        var (least, range) = (once.Least, once.Range);
        if (_lastGroups is { } lastGroups)
        {
            for (var i = 0; i < values.Length; i++)
            {
                if (values[i] != NoValue)
                {
                    ref var last = ref lastGroups[identities[i] - least];
                    (values[i], last) = (last == groupOf[i] + 1 ? NoValue : values[i], groupOf[i] + 1);
                }
            }

            return true;
        }

        if (_bits is null && 2L * (_seen + values.Length) > 1L << _slotBits)
        {
            Grow();
        }

        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] != NoValue && !IsNew((groupOf[i] * range) + (identities[i] - least)))
            {
                values[i] = NoValue;
            }
        }

        return _seen <= MostSeen;
    }

    private static bool AreFew(long groups, Operand once, long roughTuples) =>
        groups <= Math.Clamp(256 * roughTuples, 1 << 16, MostBits) / once.Range;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNew(long pair)
    {
        if (_bits is not null)
        {
            var word = _bits[pair >> 6];
            return (_bits[pair >> 6] = word | (1UL << (int)pair)) != word;
        }

        var mixed = (ulong)pair * _multiplier;
        var at = (int)(((mixed ^ (mixed >> 32)) * _multiplier) >> (64 - _slotBits));
        while (_slots[at] != 0 && _slots[at] != pair + 1)
        {
            at = (at + 1) & ((1 << _slotBits) - 1);
        }

        var isNew = _slots[at] == 0;
        (_slots[at], _seen) = (pair + 1, _seen + (isNew ? 1 : 0));
        return isNew;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var old = _slots.AsSpan(0, _slotBits == 0 ? 0 : 1 << _slotBits);
        _slotBits = Math.Max(_slotBits + 1, (int)long.Log2(Math.Clamp(roughTuples, Batch.Capacity, 1 << 20)) + 2);
        (_slots, _seen) = (buffers.Rent<long>(1 << _slotBits), 0);
        foreach (var slot in old)
        {
            if (slot != 0)
            {
                IsNew(slot - 1);
            }
        }
    }
}
