namespace Lathe.Model.Plans;

/// <summary>A tree of joins as seen from one of its nodes.</summary>
public sealed class Branches
{
    private readonly Join?[] _joinAbove;
    private readonly List<int> _order;

    public Branches(int size, IReadOnlyList<Join> joins, int root)
    {
        _joinAbove = new Join?[size];
        _order = new List<int>(size) { root };
        for (var next = 0; next < _order.Count; next++)
        {
            foreach (var join in joins)
            {
                if (join.Touches(_order[next]) && join.OtherEnd(_order[next]) is var other && !_order.Contains(other))
                {
                    _joinAbove[other] = join;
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
    public Join JoinAbove(int node) => _joinAbove[node]!.Value;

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
    public bool IsMany(int node) => PathUp(node).Any(step => JoinAbove(step).Child == step);

    public bool IsBehind(int node, JoinKind kind) => PathUp(node).Any(step => JoinAbove(step).Kind == kind);

    /// <summary>Whether the node's columns can be in the answer, as those of a branch that only filters cannot.</summary>
    public bool IsVisible(int node) => !IsBehind(node, JoinKind.Exists) && !IsBehind(node, JoinKind.NotExists);

    /// <summary>Whether every row of the answer has a row of this node. Two such nodes of one table are different rows.</summary>
    public bool IsRequired(int node) => !IsBehind(node, JoinKind.Optional) && !IsBehind(node, JoinKind.NotExists);
}
