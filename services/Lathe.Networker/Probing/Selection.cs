using Lathe.Model;
using Lathe.Model.Plans;

namespace Lathe.Networker.Probing;

/// <summary>Some of a reading's tuples, and whether more follow.</summary>
/// <param name="IsCutShort">More may follow, but paging cannot reach them.</param>
internal sealed record TuplePage(List<int[]> Tuples, bool HasMore, bool IsCutShort);

/// <summary>
/// A reading's tuples in their one order: the first few hundred by how well they fit, then the rest as the walk finds them.
/// Any replica gives the same order, which is what keeps paging stable.
/// </summary>
internal sealed class Selection
{
    public const long StepsToCount = 60_000;
    private const long StepsToPage = 30_000_000;

    // Among tuples that fit alike, those with well-known rows come first.
    private const double TieBreak = 0.001;

    private static readonly Effort Head = new(Tuples: 256, Enough: 16, BestRoots: 64);

    private readonly Evaluation _evaluation;
    private readonly List<int[]> _head;
    private long? _exactCount;

    public Selection(Evaluator evaluator, Plan plan)
    {
        _evaluation = evaluator.Evaluate(plan, Head);
        var (words, branches) = (evaluator.WordsOf(plan), Branches.Of(plan));
        var fits = evaluator.Fits(words, _evaluation.Tuples);
        foreach (var node in branches.Nodes.Where(node => branches.IsRequired(node) && words[node] is null))
        {
            for (var i = 0; i < fits.Length; i++)
            {
                fits[i] += TieBreak * evaluator.Index.Popularity(plan.Nodes[node].Table, _evaluation.Tuples[i][node]);
            }
        }

        _head = [.. _evaluation.Tuples.Index().OrderByDescending(tuple => fits[tuple.Index]).Select(tuple => tuple.Item)];
    }

    /// <summary>If not, the index cannot make one of the plan's tests, and the plan has fewer rows than these.</summary>
    public bool IsExact => _evaluation.Tree.IsExact;

    public bool IsEmpty => _evaluation is { Tuples.Count: 0, End: WalkEnd.Finished };

    /// <summary>Every tuple is among the first few hundred.</summary>
    public bool IsWhole => _evaluation.End == WalkEnd.Finished;

    /// <summary>Whether two of the first tuples have the same rows at these nodes.</summary>
    public bool Repeats(int[] nodes) =>
        _head.DistinctBy(tuple => nodes.Aggregate(0L, (hash, node) => Fingerprints.Mix(hash, tuple[node]))).Count() < _head.Count;

    /// <summary>Rows of a node that include all those that take part; null for any.</summary>
    public int[]? RowsOf(int node) => _evaluation.Tree.Rows[node];

    public (long Count, bool IsExact) Count(long steps = StepsToCount)
    {
        if (_evaluation.End != WalkEnd.Stopped)
        {
            return (_head.Count, _evaluation.End == WalkEnd.Finished);
        }

        var (count, isExact) = _exactCount is { } known ? (known, true) : _evaluation.Walk!.Count(steps);
        _exactCount = isExact ? count : null;
        return (Math.Max(count, _head.Count), isExact);
    }

    /// <param name="isPatient">Whether to walk on where finding the first tuples ran out of steps. A search does not.</param>
    public TuplePage Page(int offset, int size, bool isPatient = true)
    {
        var end = Math.Min(offset + size, Limits.PagedRows);
        var tuples = _head.Take(offset..end).ToList();
        if (end < _head.Count || _evaluation.End == WalkEnd.Finished)
        {
            return new TuplePage(tuples, HasMore: end < _head.Count, IsCutShort: false);
        }

        if (!isPatient && _evaluation.End == WalkEnd.OutOfSteps)
        {
            return new TuplePage(tuples, HasMore: true, IsCutShort: false);
        }

        var seen = 0;
        var walkEnd = _evaluation.Walk!.Visit(
            tuple =>
            {
                if (seen >= Math.Max(offset, _head.Count) && seen < end)
                {
                    tuples.Add([.. tuple]);
                }

                return ++seen <= end;
            },
            StepsToPage);
        var hasMore = walkEnd == WalkEnd.Stopped && end < Limits.PagedRows;
        return new TuplePage(tuples, hasMore, IsCutShort: !hasMore && walkEnd != WalkEnd.Finished);
    }
}
