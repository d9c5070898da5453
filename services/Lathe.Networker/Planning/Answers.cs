using Lathe.Model.Matches;
using Lathe.Model.Plans;

namespace Lathe.Networker.Planning;

/// <summary>What the cues ask to be given: figures, orders and conditions on groups.</summary>
internal sealed record Wishes(
    List<Figure> Figures,
    List<Value> Groups,
    List<(int Position, Filter Filter)> GroupFilters,
    List<Cue> Orders
)
{
    public int? Limit => Orders.FirstOrDefault()?.Limit;

    public IReadOnlyList<Ordering> Order => Orders.ConvertAll(cue => new Ordering(cue.Value!, cue.IsDescending));

    /// <summary>The figures that have a meaning only within groups.</summary>
    public IEnumerable<Figure> GroupFigures =>
        Orders
            .Select(cue => cue.Value!)
            .Concat(GroupFilters.SelectMany(having => having.Filter.Parts()).SelectMany(part => part.Values()))
            .OfType<Figure>();
}

/// <summary>Sketches the answers that a query's cues can ask for.</summary>
internal sealed class Answers(Parts parts, QueryStyle style)
{
    public IEnumerable<Sketch> Sketches()
    {
        if (ReadWishes() is not { } wishes)
        {
            return [];
        }

        var start = new Sketch(new Answer(0, []), parts.Tests, [.. parts.Mentions.Select(mention => mention.Node).Distinct()]);
        return new Nesting(parts)
            .Variants(start, wishes)
            .Prepend((Sketch: start, Wishes: wishes))
            .SelectMany(choice =>
                choice.Wishes.Figures.Count > 0 || choice.Wishes.GroupFigures.Any()
                    ? new GroupedAnswers(parts, choice.Wishes).Sketches(choice.Sketch)
                : choice.Wishes.Groups.Count == 0 ? new RowAnswers(parts, choice.Wishes, style).Sketches(choice.Sketch)
                : Counted(choice.Sketch, choice.Wishes)
            );
    }

    /// <summary>"Cancellations per hotel" has a group but no figure, so some table's rows are to be counted.</summary>
    private IEnumerable<Sketch> Counted(Sketch start, Wishes wishes) =>
        Enumerable
            .Range(0, parts.Network.Size)
            .Where(node => wishes.Orders.Count == 0 && style != QueryStyle.Sentence && parts.Network.Nodes[node].Names.Count == 0)
            .SelectMany(node =>
                new GroupedAnswers(parts, wishes with { Figures = [new Figure(FigureKind.Count, node)] }).Sketches(
                    start.Choosing("counted-unsaid")
                )
            );

    private Wishes? ReadWishes()
    {
        var orders = parts.Cues(CueKind.Order).ConvertAll(placed => placed.Cue);
        var limits = parts.Cues(CueKind.Limit);
        if (limits.Count > Math.Min(1, orders.Count) || orders.Count(order => order.Limit is not null) > 1)
        {
            return null;
        }

        // An extreme decides which rows there are, so it comes before any other order.
        orders = [.. orders.OrderBy(order => order.Limit is null).DistinctBy(order => order.Value)];
        if (limits is [var limit])
        {
            orders[0] = orders[0] with { Limit = limit.Cue.Limit };
        }

        Value RowReferredTo(Value group) =>
            group is ColumnValue column && parts.JoinOver(column) is { } join ? new RowValue(join.Parent) : group;
        return new Wishes(
            [.. parts.Cues(CueKind.Figure).Select(placed => (Figure)placed.Cue.Value!).Distinct()],
            [.. parts.Cues(CueKind.Group).Select(placed => RowReferredTo(placed.Cue.Value!)).Distinct()],
            parts.Cues(CueKind.GroupCondition).ConvertAll(placed => (placed.Cue.Position, placed.Cue.Filter!)),
            orders
        );
    }
}
