using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>
/// Finds the rank that a row needs to be among the first few, so that the rest need be neither kept nor sorted.
/// </summary>
internal sealed class Cutoff(int places, bool isDescending)
{
    private readonly PriorityQueue<long, long> _best = new();
    private long _needed = NoValue;

    public void Add(long rank) => AddMerit(MeritOf(rank));

    public Cutoff Merge(Cutoff other)
    {
        foreach (var (merit, _) in other._best.UnorderedItems)
        {
            AddMerit(merit);
        }

        return this;
    }

    public bool Admits(long rank) => MeritOf(rank) >= _needed;

    /// <summary>Most batches have no rank that is high enough, which a few vector instructions can tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AdmitsAny(ReadOnlySpan<long> ranks)
    {
        var (at, admitted, needed) = (0, Vector256<long>.Zero, Vector256.Create(_needed));
        for (; at + Vector256<long>.Count <= ranks.Length; at += Vector256<long>.Count)
        {
            var some = Vector256.Create(ranks[at..]);
            admitted |= Vector256.GreaterThanOrEqual(isDescending ? some : -some, needed);
        }

        while (at < ranks.Length && !Admits(ranks[at]))
        {
            at++;
        }

        return admitted != Vector256<long>.Zero || at < ranks.Length;
    }

    // No value is its own negative, so it has the least merit in either direction.
    private long MeritOf(long rank) => isDescending ? rank : -rank;

    private void AddMerit(long merit)
    {
        if (merit > _needed)
        {
            _best.Enqueue(merit, merit);
            if (_best.Count > places)
            {
                _best.Dequeue();
            }

            _needed = _best.Count == places ? _best.Peek() : NoValue;
        }
    }
}
