using System.Collections.Concurrent;
using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Networker.Networks;

/// <summary>The likelier ways to join a list of tables. They depend only on the schema and the weights, so each version keeps them.</summary>
internal sealed class ShapeCache(IndexVersion version)
{
    private const int MostLists = 1_024;
    private const int Steps = 40_000;
    private const int Kept = 100;

    // Larger networks are generated only while there are few as good, or up to this many nodes past the smallest.
    private const int Slack = 2;
    private const int Few = 6;

    private readonly ConcurrentDictionary<(Weights, string), Shapes> _lists = new();

    public static ShapeCache For(IndexVersion version) => version.Derived(static version => new ShapeCache(version));

    public Shapes Of(IReadOnlyList<KeywordMatch> matches, int maxSize, Weights weights, CancellationToken cancellation)
    {
        int[] tables = [.. matches.Select(match => match.Table)];
        var key = (weights, $"{maxSize}:{string.Join(',', tables)}");
        if (_lists.TryGetValue(key, out var known))
        {
            return known;
        }

        if (_lists.Count >= MostLists)
        {
            _lists.Clear();
        }

        return _lists[key] = Generate(tables, maxSize, weights, cancellation);
    }

    private Shapes Generate(int[] tables, int maxSize, Weights weights, CancellationToken cancellation)
    {
        var generator = new CjnGen(version, tables, Steps, cancellation);
        var (best, smallest) = (new List<(Shape Shape, double Score)>(), 0);
        for (var size = tables.Length; size <= maxSize; size++)
        {
            if (best.Count >= Few && size > smallest + Slack && !CanBeat(best[Few - 1].Score, size - tables.Length, weights))
            {
                break;
            }

            // A large schema has thousands of each size, so only the scores are kept until the best are known.
            smallest = best.Count == 0 ? size : smallest;
            var worst = best.Count == Kept ? best[^1].Score : double.NegativeInfinity;
            var more = generator.OfSize(size)
                .Select(shape => (Shape: shape, Score: weights.Score(ShapeSignals.Of(version, shape))));
            best = [.. best.Concat(more.Where(one => one.Score > worst)).OrderByDescending(one => one.Score).Take(Kept)];
        }

        return new Shapes(
            [.. best.Select(one => new MeasuredShape(one.Shape, ShapeSignals.Of(version, one.Shape)))],
            IsTruncated: generator.RanOut && best.Count < Kept);
    }

    // At best, every other free node is a link.
    private static bool CanBeat(double score, int freeNodes, Weights weights) =>
        weights.Score(new Signals { [Signal.FreeLinks] = (freeNodes + 1) / 2, [Signal.FreeTables] = freeNodes / 2 }) > score;
}

/// <param name="Best">Likeliest first.</param>
internal sealed record Shapes(MeasuredShape[] Best, bool IsTruncated);

internal sealed record MeasuredShape(Shape Shape, Signals Signals);
