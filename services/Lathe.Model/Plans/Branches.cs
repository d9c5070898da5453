namespace Lathe.Model.Plans;

/// <summary>A tree of joins as seen from one of its nodes.</summary>
public sealed class Branches
{
    private readonly Place[] _places;
    private readonly List<int> _order;

    public Branches(int size, IReadOnlyList<Join> joins, int root)
    {
        _places = new Place[size];
        _order = new List<int>(size) { root };
        for (var next = 0; next < _order.Count; next++)
        {
            var (node, above) = (_order[next], _places[_order[next]]);
            for (var i = 0; i < joins.Count; i++)
            {
                var join = joins[i];
                if (join.Touches(node) && join.OtherEnd(node) is var other && !_order.Contains(other))
                {
                    _places[other] = new Place(join, above.IsMany || join.Child == other, above.Kinds | BitOf(join.Kind));
                    _order.Add(other);
                }
            }
        }
    }

    /// <summary>The root first, and every other node after the one above it.</summary>
    public IReadOnlyList<int> Nodes => _order;

    public int Root => _order[0];

    public static Branches Of(Plan plan) => new(plan.Size, plan.Joins, plan.Answer.Subject);

    /// <summary>The join that leads to a node other than the root.</summary>
    public Join JoinAbove(int node) => _places[node].JoinAbove!.Value;

    public int Above(int node) => JoinAbove(node).OtherEnd(node);

    public IEnumerable<int> Below(int node) => _order.Where(other => other != Root && Above(other) == node);

    /// <summary>The node and those above it, without the root.</summary>
    public IEnumerable<int> PathUp(int node)
    {
        for (; node != Root; node = Above(node))
        {
            yield return node;
        }
    }

    /// <summary>The node and all that lie beyond it.</summary>
    public IEnumerable<int> Branch(int top) => _order.Where(node => top == Root || PathUp(node).Contains(top));

    /// <summary>Whether a row of the root can have several rows of this node.</summary>
    public bool IsMany(int node) => _places[node].IsMany;

    public bool IsBehind(int node, JoinKind kind) => (_places[node].Kinds & BitOf(kind)) != 0;

    /// <summary>Whether the node's columns can be in the answer, as those of a branch that only filters cannot.</summary>
    public bool IsVisible(int node) => !IsBehind(node, JoinKind.Exists) && !IsBehind(node, JoinKind.NotExists);

    /// <summary>Whether every row of the answer has a row of this node. Two such nodes of one table are different rows.</summary>
    public bool IsRequired(int node) => !IsBehind(node, JoinKind.Optional) && !IsBehind(node, JoinKind.NotExists);

    private static int BitOf(JoinKind kind) => 1 << (int)kind;

    /// <summary>What lies between a node and the root. Planning asks this of every node many times.</summary>
    /// <param name="Kinds">A bit for each kind of join on the way.</param>
    private readonly record struct Place(Join? JoinAbove, bool IsMany, int Kinds);
}
