using Lathe.Model.Plans;

namespace Lathe.Networker.Figures;

/// <summary>
/// Finds a node whose rows need not be visited, because they are only counted and the join index knows how many each parent has.
/// Any other figure of such a plan already skips the repeats that those rows would make.
/// </summary>
internal static class CountedNode
{
    public static int? Of(Plan plan)
    {
        var (answer, branches) = (plan.Answer, Branches.Of(plan));
        bool IsOnlyCounted(Figure count) =>
            count is { Kind: FigureKind.Count, Of: null }
            && !plan.CanRepeat(count.Node)
            && answer.Figures.All(other => other == count || other.Node != count.Node)
            && !answer.Figures.Select(figure => figure.Of).OfType<Value>().Concat(answer.PlainValues)
                .SelectMany(value => value.Parts())
                .Any(value => value is NodeValue read && read.Node == count.Node);
        bool IsBareLeaf(int node) =>
            plan.Nodes[node].Filter is null
            && plan.Joins.Where(join => join.Touches(node)).ToList() is [var only] && only.Child == node
            && (node != branches.Root || branches.IsRequired(only.Parent));
        return answer.Figures.FirstOrDefault(figure => IsBareLeaf(figure.Node) && IsOnlyCounted(figure))?.Node;
    }
}
