using Lathe.Matcher.Queries;

namespace Lathe.Matcher.QueryMatches;

/// <summary>
/// The best drafts that have dealt with the same keywords. Those that leave a word out have a few places of their own.
/// </summary>
/// <param name="minorWords">The words whose leaving out does not count for that.</param>
/// <param name="mergesTwins">Keep only the best draft of each meaning.</param>
internal sealed class Beam(int width, KeywordSet minorWords, bool mergesTwins)
{
    private readonly PriorityQueue<Draft, double> _whole = new();
    private readonly PriorityQueue<Draft, double> _partial = new();
    private readonly Dictionary<int, Draft> _bestOfMeaning = [];

    public IEnumerable<Draft> Drafts => _whole.UnorderedItems
        .Concat(_partial.UnorderedItems)
        .OrderByDescending(item => item.Priority)
        .Select(item => item.Element);

    public bool Admits(double score, KeywordSet leftOut)
    {
        var (drafts, places) = PlacesFor(leftOut);
        return drafts.Count < places || (drafts.TryPeek(out _, out var worst) && score > worst);
    }

    public void Add(Draft draft)
    {
        var (drafts, places) = PlacesFor(draft.LeftOut);
        if (mergesTwins)
        {
            if (_bestOfMeaning.TryGetValue(draft.Meaning, out var twin) && twin.Score >= draft.Score)
            {
                return;
            }

            _bestOfMeaning[draft.Meaning] = draft;
            _ = twin is not null && drafts.Remove(twin, out _, out _, ReferenceEqualityComparer.Instance);
        }

        if (drafts.Count < places)
        {
            drafts.Enqueue(draft, draft.Score);
        }
        else
        {
            drafts.EnqueueDequeue(draft, draft.Score);
        }
    }

    private (PriorityQueue<Draft, double> Drafts, int Places) PlacesFor(KeywordSet leftOut) =>
        (leftOut - minorWords).IsEmpty ? (_whole, width) : (_partial, width / 2);
}
