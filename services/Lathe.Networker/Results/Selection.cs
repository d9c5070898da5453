using Lathe.Model;
using Lathe.Networker.Networks;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Results;

/// <summary>Some of a reading's tuples, and whether more follow.</summary>
/// <param name="IsCutShort">More may follow, but paging cannot reach them.</param>
internal sealed record TuplePage(List<int[]> Tuples, bool HasMore, bool IsCutShort);

/// <summary>
/// A reading's tuples in their one order: the first few hundred by how well they fit, then the rest as the walk finds them.
/// Any replica gives the same order, which is what keeps paging stable.
/// </summary>
internal sealed class Selection
{
    private const long StepsToCount = 60_000;
    private const long StepsToPage = 30_000_000;

    // Among tuples that fit alike, those with well-known rows come first.
    private const double TieBreak = 0.001;

    private static readonly Effort Head = new(Tuples: 256, Enough: 16, BestRoots: 64);

    private readonly Evaluation _evaluation;
    private readonly List<int[]> _head;

    public Selection(Evaluator evaluator, Network network)
    {
        _evaluation = evaluator.Evaluate(network, Head);
        var fits = evaluator.Fits(network, _evaluation.Tuples);
        for (var node = 0; node < network.Size; node++)
        {
            for (var i = 0; i < fits.Length && !network.Nodes[node].SelectsRows; i++)
            {
                fits[i] += TieBreak * evaluator.Index.Popularity(network.Nodes[node].Table, _evaluation.Tuples[i][node]);
            }
        }

        _head = [.. _evaluation.Tuples.Index().OrderByDescending(tuple => fits[tuple.Index]).Select(tuple => tuple.Item)];
    }

    /// <summary>Rows of a node that selects rows, among them all those that take part.</summary>
    public int[] RowsOf(int node) => _evaluation.Rows[node]!;

    public (long Count, bool IsExact) Count()
    {
        if (_evaluation.End != WalkEnd.Stopped)
        {
            return (_head.Count, _evaluation.End == WalkEnd.Finished);
        }

        var (count, isExact) = _evaluation.Walk!.Count(StepsToCount);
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
