using Lathe.Matcher.Queries;

namespace Lathe.Matcher.QueryMatches;

/// <summary>
/// The best drafts that have dealt with the same keywords. Those that leave a word out have a few places of their own.
/// </summary>
internal sealed class Beam(int width, KeywordSet stopWords)
{
    private readonly PriorityQueue<Draft, double> _whole = new();
    private readonly PriorityQueue<Draft, double> _partial = new();

    public IEnumerable<Draft> Drafts =>
        _whole.UnorderedItems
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
        (leftOut - stopWords).IsEmpty ? (_whole, width) : (_partial, width / 2);
}
