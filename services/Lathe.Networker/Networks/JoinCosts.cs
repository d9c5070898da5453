using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Networker.Networks;

/// <summary>
/// The least that each step of a network over some tables can cost its score, so that costly ones need not be generated.
/// </summary>
internal sealed class JoinCosts
{
    private readonly float[] _ofTables;
    private readonly float[] _ofKeys;
    private readonly float[][] _toReach;

    public JoinCosts(IndexVersion version, int[] tables, Weights weights)
    {
        _ofTables = new float[version.Schema.Tables.Count];
        _ofKeys = new float[version.Schema.ForeignKeys.Count];
        for (var table = 0; table < _ofTables.Length; table++)
        {
            _ofTables[table] = tables.Contains(table) ? 0 : ShapeSignals.LeastCostOfFree(version, table, weights);
        }

        foreach (var key in version.Schema.ForeignKeys)
        {
            _ofKeys[key.Id] = ShapeSignals.LeastCostOf(version, key, childMayHaveWords: tables.Contains(key.Child), weights);
        }

        _toReach = [.. tables.Select((table, match) => match == 0 ? [] : CheapestPathsTo(table, version.Graph))];
    }

    /// <summary>Of a join, and of the node that it adds.</summary>
    public float Of(Step step) => _ofKeys[step.Key.Id] + _ofTables[step.Target];

    public float Of(Shape shape) => shape.Tables.Sum(table => _ofTables[table]) + shape.Edges.Sum(edge => _ofKeys[edge.Key.Id]);

    /// <summary>From a node of a table to any keyword match but the first, where every network begins.</summary>
    public float ToReach(int match, int from) => _toReach[match][from];

    // Dijkstra's algorithm.
    private float[] CheapestPathsTo(int target, SchemaGraph graph)
    {
        var costs = new float[_ofTables.Length];
        Array.Fill(costs, float.PositiveInfinity);
        var queue = new PriorityQueue<int, float>([(target, costs[target] = 0)]);
        while (queue.TryDequeue(out var table, out var cost))
        {
            foreach (var step in cost > costs[table] ? [] : graph.StepsFrom(table))
            {
                var further = cost + _ofTables[table] + _ofKeys[step.Key.Id];
                if (further < costs[step.Target])
                {
                    queue.Enqueue(step.Target, costs[step.Target] = further);
                }
            }
        }

        return costs;
    }
}
