using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Networker.Networks;

/// <summary>
/// The paper's CJNInter: the minimal and sound networks that connect the given tables, smallest first.
/// </summary>
/// <remarks>
/// Each keyword match in turn either takes over a free node or hangs from the tree by a new path. A tree can be built so in
/// just one way, so no two results are isomorphic. Every leaf is a keyword match and the size is fixed beforehand, so the
/// paper's bounds on node degree and on free nodes hold without being tested.
/// </remarks>
internal sealed class CjnGen(IndexVersion version, IReadOnlyList<int> tables, long steps, CancellationToken cancellation)
{
    private const int MostOfOneSize = 2_000;
    private const float Rounding = 0.001f;

    private readonly Step[][] _neighbours = version.Derived(static version => new Neighbours(version)).Steps;
    private readonly int[][] _distances = [.. tables.Select(version.Graph.DistancesFrom)];
    private readonly List<int> _nodes = [];
    private readonly List<Join> _edges = [];
    private readonly int[] _places = new int[tables.Count];
    private List<Shape> _found = [];
    private long _stepsLeft = steps;
    private int _size;

    /// <summary>The budget ran out, so some networks are missing.</summary>
    public bool RanOut => _stepsLeft < 0;

    /// <summary>If set, networks that must cost more than <see cref="MostCost"/> are left out.</summary>
    public JoinCosts? Costs { get; init; }

    public float MostCost { get; init; }

    /// <summary>None of those left out costs less than this.</summary>
    public float LeastCostLeftOut { get; private set; } = float.PositiveInfinity;

    public IEnumerable<Shape> UpTo(int maxSize) => Enumerable.Range(1, maxSize).SelectMany(OfSize);

    public List<Shape> OfSize(int size)
    {
        (_found, _size) = ([], size);
        _nodes.Clear();
        _nodes.Add(tables[0]);
        Place(match: 1, cost: 0);
        return _found;
    }

    private void Place(int match, float cost)
    {
        if (match == tables.Count)
        {
            if (_nodes.Count == _size)
            {
                _found.Add(new Shape([.. _nodes], [.. _edges], [.. _places]));
            }

            return;
        }

        for (int node = 0, count = CanReachTheRest(match) ? _nodes.Count : 0; node < count; node++)
        {
            if (_nodes[node] == tables[match] && !_places.AsSpan(0, match).Contains(node))
            {
                _places[match] = node;
                Place(match + 1, cost);
            }

            GrowPath(node, match, cost);
        }
    }

    private void GrowPath(int from, int match, float costSoFar)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (var step in _neighbours[_nodes[from]])
        {
            if (_nodes.Count + 1 + _distances[match][step.Target] > _size || !IsSound(from, step))
            {
                continue;
            }

            var cost = costSoFar + (Costs?.Of(step) ?? 0);
            if (cost + Costs?.ToReach(match, step.Target) is { } least && least > MostCost + Rounding)
            {
                LeastCostLeftOut = Math.Min(LeastCostLeftOut, least);
                continue;
            }

            if (_found.Count >= MostOfOneSize || --_stepsLeft < 0)
            {
                return;
            }

            var node = _nodes.Count;
            _nodes.Add(step.Target);
            _edges.Add(step.ToParent ? new Join(from, node, step.Key) : new Join(node, from, step.Key));
            if (step.Target == tables[match])
            {
                _places[match] = node;
                Place(match + 1, cost);
            }

            GrowPath(node, match, cost);
            _nodes.RemoveAt(node);
            _edges.RemoveAt(node - 1);
        }
    }

    private bool CanReachTheRest(int match)
    {
        for (; match < tables.Count; match++)
        {
            var nearest = SchemaGraph.Unreachable;
            foreach (var table in _nodes)
            {
                nearest = Math.Min(nearest, _distances[match][table]);
            }

            if (_nodes.Count + nearest > _size)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The paper's theorem, for one edge a key: a row uses each of its own keys once. And its pruning by distinct
    /// foreign keys: where a key's values are unique, a parent has no second child.
    /// </summary>
    private bool IsSound(int node, Step step)
    {
        foreach (var edge in _edges)
        {
            if (edge.Key.Id == step.Key.Id
                && (step.ToParent ? edge.Child == node : edge.Parent == node && version.Manifest.Joins[step.Key.Id].IsUnique))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Each table's neighbours in the order of expansion: by descending sum of their attributes' norms.</summary>
    private sealed class Neighbours(IndexVersion version)
    {
        public Step[][] Steps { get; } =
        [
            .. version.Schema.Tables.Select(table => version.Graph.StepsFrom(table.Id)
                .OrderByDescending(step => version.Manifest.Tables[step.Target].Columns.Sum(column => column.Norm))
                .ToArray()),
        ];
    }
}
