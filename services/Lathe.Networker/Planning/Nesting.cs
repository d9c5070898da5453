using Lathe.Model.Plans;

namespace Lathe.Networker.Planning;

/// <summary>
/// Turns an extreme or a condition on groups into a test of the rows that it picks out, so that something else can be asked of
/// them: "how many artists have more than 3 albums", "tracks of the artist with the most albums".
/// </summary>
internal sealed class Nesting(Parts parts)
{
    public IEnumerable<(Sketch Sketch, Wishes Wishes)> Variants(Sketch start, Wishes wishes)
    {
        if (wishes.GroupFilters is [var (position, filter)] && filter is Compare { Left: Figure tested })
        {
            foreach (var owner in Owners(wishes, tested, position))
            {
                var answer = new Answer(owner.Node, [new Output(owner)]) { Groups = [owner], GroupFilter = filter };
                yield return (Nest(start, answer, tested.Node, position, "having"), wishes with { GroupFilters = [] });
            }
        }

        if (wishes.Orders is [{ Limit: not null } extreme, .. var rest] && wishes.GroupFilters.Count == 0)
        {
            var node = extreme.Value!.Nodes().First();
            var owners = extreme.Value is Figure figure ? Owners(wishes, figure, extreme.Position)
                : wishes.Figures.Count > 0 || rest.Count > 0 ? [new RowValue(node)]
                : [];
            foreach (var owner in owners)
            {
                var answer = new Answer(owner.Node, [new Output(owner)])
                {
                    Groups = extreme.Value is Figure ? [owner] : [],
                    Order = [new Ordering(extreme.Value, extreme.IsDescending)],
                    Limit = extreme.Limit,
                };
                var use = extreme.Value is Figure ? "most" : "extreme";
                yield return (Nest(start, answer, node, extreme.Position, use), wishes with { Orders = rest });
            }
        }
    }

    /// <summary>What the figure may be grouped by: the thing counted, or the last thing named, if that is not the answer itself.</summary>
    private List<NodeValue> Owners(Wishes wishes, Figure figure, int position)
    {
        var counted = wishes.Figures.Where(shown => shown.Kind == FigureKind.Count && wishes.Groups.Count == 0)
            .Select(shown => shown.Of as NodeValue ?? new RowValue(shown.Node));
        var named = parts.Mentions.FindLast(mention => mention.Position < position && !parts.Describes(mention)) is { } last
            && (wishes.Figures.Count > 0 || (last.Node != parts.Mentions[0].Node && last.Column is null))
            && (last.Column is null || parts.IsShared(last.Column))
                ? (NodeValue)last.Value
                : null;
        return [.. counted.Append(named).OfType<NodeValue>().Where(owner => owner != new RowValue(figure.Node)).Distinct()];
    }

    private Sketch Nest(Sketch start, Answer answer, int measured, int position, string use)
    {
        var branches = parts.From(answer.Subject);
        var inside = measured == answer.Subject ? [] : branches.Branch(branches.PathUp(measured).Last()).ToList();
        var moved = start.Tests.Where(test => inside.Contains(test.Node)).ToList();
        var own = start.Tests.Where(test => test.Node == answer.Subject);
        var nested = new Sketch(answer, [.. moved, .. own], []).ToPlan(parts.Network);
        var test = new Test(answer.Subject, position, new Among(answer.Shown[0].Value, nested));

        // What is named before the owner is what is asked for, even if it is also what was counted.
        var asked = parts.Mentions.Take(1).Where(first => first.Position < position).Select(first => first.Node);
        return (start.Replacing(moved, test) with { Kept = [.. start.Kept.Except(inside).Union(asked)] }).Choosing("nested", use);
    }
}
