namespace Lathe.Matcher.ValueMatches;

/// <summary>Bounds work by counting it, not by timing it, so that a query has the same answer on any machine.</summary>
internal sealed class WorkBudget(long steps, CancellationToken cancellation)
{
    private const int StepsPerCall = 200;

    private long _left = steps;

    public bool RanOut { get; private set; }

    public bool TrySpend(int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (count + StepsPerCall > _left)
        {
            RanOut = true;
            return false;
        }

        _left -= count + StepsPerCall;
        return true;
    }
}
