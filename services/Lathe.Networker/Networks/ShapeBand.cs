using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Networker.Networks;

internal sealed record MeasuredShape(Shape Shape, Signals Signals);

/// <summary>
/// The ways to join a list of tables whose costs lie in one narrow range. A large schema has thousands of ways, and a search
/// seldom gets past the first few, so each further band is generated only when a search has come down to its scores.
/// </summary>
internal sealed class ShapeBand
{
    private const float Width = 1.5f;
    private const int Steps = 40_000;
    private const int MostShapes = 100;

    private readonly Joining _joining;
    private readonly float _mostCost;
    private readonly int _shapesSoFar;
    private ShapeBand? _next;

    private ShapeBand(Joining joining, ShapeBand? before, CancellationToken cancellation)
    {
        var (version, tables, maxSize, weights, costs) = _joining = joining;
        var (leastCost, earlier) = (before?._mostCost ?? float.NegativeInfinity, before?._shapesSoFar ?? 0);
        var start = before?.LeastCostBeyond
            ?? Enumerable.Range(1, tables.Length - 1).Max(match => (float?)costs.ToReach(match, tables[0]));
        _mostCost = (start ?? 0) + Width;

        var generator = new CjnGen(version, tables, Steps, cancellation) { Costs = costs, MostCost = _mostCost };
        var (found, beyond) = (new List<(MeasuredShape Shape, float Cost)>(), float.PositiveInfinity);
        foreach (var shape in generator.UpTo(maxSize))
        {
            // Nothing costs less here than the generator reckoned, or it could fall between two bands.
            var signals = ShapeSignals.Of(version, shape);
            var cost = Math.Max(costs.Of(shape), (float)-weights.Score(signals));
            if (cost > _mostCost)
            {
                beyond = Math.Min(beyond, cost);
            }
            else if (cost > leastCost)
            {
                found.Add((new MeasuredShape(shape, signals), cost));
            }
        }

        Shapes = [.. found.OrderBy(one => one.Cost).Take(MostShapes - earlier).Select(one => one.Shape)];
        _shapesSoFar = earlier + Shapes.Length;
        beyond = Math.Min(beyond, generator.LeastCostLeftOut);
        IsTruncated = generator.RanOut && _shapesSoFar < MostShapes;
        LeastCostBeyond = generator.RanOut || _shapesSoFar == MostShapes || float.IsInfinity(beyond) ? null : beyond;
    }

    /// <summary>Likeliest first. There may be none.</summary>
    public MeasuredShape[] Shapes { get; }

    public bool IsTruncated { get; }

    /// <summary>No shape of a later band costs less. Null if this band is the last.</summary>
    public float? LeastCostBeyond { get; }

    public static ShapeBand First(
        IndexVersion version, int[] tables, int maxSize, Weights weights, CancellationToken cancellation) =>
        new(new Joining(version, tables, maxSize, weights, new JoinCosts(version, tables, weights)), before: null, cancellation);

    public ShapeBand Next(CancellationToken cancellation) => _next ??= new ShapeBand(_joining, this, cancellation);

    private sealed record Joining(IndexVersion Version, int[] Tables, int MaxSize, Weights Weights, JoinCosts Costs);
}
