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
        var shapes = new List<MeasuredShape>();
        for (var size = tables.Length; size <= maxSize && IsWorthGenerating(size, size - tables.Length, shapes, weights); size++)
        {
            var more = generator.OfSize(size).Select(shape => new MeasuredShape(shape, ShapeSignals.Of(version, shape)));
            shapes = [.. shapes.Concat(more).OrderByDescending(shape => weights.Score(shape.Signals))];
        }

        return new Shapes([.. shapes.Take(Kept)], generator.RanOut && shapes.Count < Kept);
    }

    private static bool IsWorthGenerating(int size, int freeNodes, List<MeasuredShape> bestFirst, Weights weights)
    {
        if (bestFirst.Count < Few || size <= bestFirst.Min(found => found.Shape.Tables.Length) + Slack)
        {
            return true;
        }

        // At best, every other free node is a link.
        var chain = new Signals { [Signal.FreeLinks] = (freeNodes + 1) / 2, [Signal.FreeTables] = freeNodes / 2 };
        return weights.Score(chain) > weights.Score(bestFirst[Few - 1].Signals);
    }
}

/// <param name="Best">Likeliest first.</param>
internal sealed record Shapes(MeasuredShape[] Best, bool IsTruncated);

internal sealed record MeasuredShape(Shape Shape, Signals Signals);
