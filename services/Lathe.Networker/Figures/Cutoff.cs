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

    private long MeritOf(long rank) => isDescending || rank == NoValue ? rank : -rank;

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
