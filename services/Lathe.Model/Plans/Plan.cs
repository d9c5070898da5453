using Lathe.Model.Schema;

namespace Lathe.Model.Plans;

/// <summary>
/// What a reading means: a tree of tables, and the answer drawn from it. Its SQL defines that meaning; the index, the
/// re-check and the sentence must agree with it.
/// </summary>
public sealed record Plan(IReadOnlyList<Node> Nodes, IReadOnlyList<Join> Joins, Answer Answer)
{
    public int Size => Nodes.Count;

    public IEnumerable<Join> JoinsAt(int node) => Joins.Where(join => join.Touches(node));

    public bool Uses(int child, ForeignKey key) => Joins.Any(join => join.Child == child && join.Key.Id == key.Id);

    /// <summary>The filters of its nodes and groups, each with all its parts.</summary>
    public IEnumerable<Filter> Filters()
    {
        var parts = new List<Filter>();
        for (var node = 0; node < Size; node++)
        {
            Nodes[node].Filter?.AddParts(parts);
        }

        return Answer.GroupFilter?.AddParts(parts) ?? parts;
    }

    /// <summary>Whether the joins can give a row of this node more than once within a group.</summary>
    public bool CanRepeat(int node)
    {
        // Copies that differ in a row which is itself a group fall into different groups.
        var (branches, fromThere) = (Branches.Of(this), new Branches(Size, Joins, node));
        return fromThere.Nodes.Where(branches.IsVisible).SelectMany(fromThere.PathUp)
            .Any(step => fromThere.JoinAbove(step).Child == step && !Answer.Groups.Contains(new RowValue(step)));
    }

    /// <summary>The same rows, each as often as the branches that only filter it have rows.</summary>
    public Plan WithExistsAsInner() => !Joins.Any(join => join.Kind == JoinKind.Exists) ? this : this with
    {
        Joins = [.. Joins.Select(join => join.Kind == JoinKind.Exists ? join with { Kind = JoinKind.Inner } : join)],
    };

    /// <summary>Whether every row of the answer holds all the plan's words, as it does not under a "not" or an "or".</summary>
    public bool HoldsAllItsWords() => Joins.All(join => join.Kind is JoinKind.Inner or JoinKind.Exists)
        && Nodes.All(node => Filter.Conjuncts(node.Filter).All(part => part is Words || !HasWords(part)));

    /// <summary>This plan, and those nested in its filters.</summary>
    public IEnumerable<Plan> WithNested() =>
        Filters().SelectMany(filter => filter.NestedPlans()).SelectMany(nested => nested.WithNested()).Prepend(this);

    private static bool HasWords(Filter filter) =>
        filter.Parts().Any(part => part is Words || part.NestedPlans().SelectMany(plan => plan.Filters()).Any(HasWords));
}

/// <param name="Filter">What its rows must satisfy. It speaks only of this node's columns.</param>
public sealed record Node(int Table, Filter? Filter = null);

/// <summary>What a join does with the branch that lies beyond it, as seen from the answer's subject.</summary>
public enum JoinKind
{
    /// <summary>Each row of the branch gives a row of the answer.</summary>
    Inner,

    /// <summary>The same, but a row that the branch has nothing for is kept.</summary>
    Optional,

    /// <summary>The branch only filters: it must have a row.</summary>
    Exists,

    /// <summary>The branch must have no row.</summary>
    NotExists,
}

/// <summary>A join between two nodes, given by their positions. The child holds the key.</summary>
public readonly record struct Join(int Child, int Parent, ForeignKey Key, JoinKind Kind = JoinKind.Inner)
{
    public bool Touches(int node) => Child == node || Parent == node;

    public int OtherEnd(int node) => Child == node ? Parent : Child;
}
