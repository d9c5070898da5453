using Lathe.Hosting.Configuration;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Networker.Planning;

/// <summary>Sketches answers that are figures, in groups or not. What a figure is grouped by is often only implied.</summary>
internal sealed class GroupedAnswers(Parts parts, Wishes wishes)
{
    private readonly List<Figure> _figures = [.. wishes.Figures.Concat(wishes.GroupFigures).Distinct()];

    private string Use => wishes.Figures.Count > 0 ? (wishes.GroupFigures.Any() ? "both" : "shown") : "ranking";

    public IEnumerable<Sketch> Sketches(Sketch start)
    {
        var mentions = parts.Mentions.FindAll(mention => start.Kept.Contains(mention.Node) && !parts.Describes(mention));
        var loose = mentions.FindAll(mention => mention.Column is { } column && parts.JoinOver(column) is null);
        return Groupings(mentions, loose)
            .DistinctBy(choice => string.Join(' ', choice.Groups))
            .Select(choice => Grouped(start.Choosing("groups", choice.Name, Use), choice.Groups, loose))
            .OfType<Sketch>();
    }

    private IEnumerable<(string Name, List<Value> Groups)> Groupings(List<Mention> mentions, List<Mention> loose)
    {
        var said = wishes.Groups;
        yield return (said.Count > 0 ? "said" : "none", said);
        if (said.Count == 0)
        {
            var rows = mentions
                .Select(mention =>
                    mention.Column is { } column && parts.JoinOver(column) is { } join ? join.Parent : mention.Node
                )
                .Distinct()
                .Where(node => _figures.Exists(figure => figure.Node != node));
            foreach (var (rank, node) in rows.Take(2).Index())
            {
                var isFirst = mentions[0].Node == node || rank > 0 ? Features.Step(rank, 1) : "later";
                yield return ($"row-{isFirst}", [new RowValue(node)]);
            }
        }

        var columns = loose
            .Select(mention => mention.Value)
            .Where(column => !IsDetermined((ColumnValue)column, said))
            .Distinct()
            .ToList();
        if (columns.Count > 0)
        {
            yield return (said.Count > 0 ? "said-and-columns" : "columns", [.. said, .. columns]);
            yield return (said.Count > 0 ? "said-and-column" : "first-column", [.. said, columns[0]]);
        }
    }

    private Sketch? Grouped(Sketch sketch, List<Value> groups, List<Mention> loose)
    {
        var row = groups.OfType<RowValue>().FirstOrDefault();
        var plainOrder = wishes.Order.Select(key => key.Value).OfType<ColumnValue>();
        if (
            (groups.Count == 0 && (wishes.Orders.Count > 0 || wishes.GroupFilters.Count > 0))
            || (groups is [NodeValue only] && IsOneRow(only) && _figures.TrueForAll(figure => figure.Node == only.Node))
            || groups.Exists(group => group is ColumnValue column && !CanGroupBy(column))
            || !plainOrder.All(column => IsDetermined(column, groups))
        )
        {
            return null;
        }

        var shown = new List<Value>(groups);
        foreach (var mention in loose.Where(mention => !groups.Contains(mention.Value)))
        {
            var isShown = IsDetermined(mention.Column!, groups) && CanGroupBy(mention.Column!);
            sketch = sketch.Choosing("beside-figure", isShown ? "shown" : "unused", mention == loose[0] ? "first" : "later");
            shown.AddRange(isShown ? [mention.Value] : []);
        }

        var subject = row?.Node ?? _figures[0].Node;
        var answer = new Answer(
            subject,
            [.. shown.Concat(plainOrder).Concat(_figures).Distinct().Select(value => new Output(value))]
        )
        {
            Groups = groups,
            GroupFilter = GroupFilter(),
            Order = wishes.Orders.Count > 0 || groups.Count == 0 ? wishes.Order : UsualOrder(groups),
            Limit = wishes.Limit,
        };
        return sketch with { Answer = answer, Optional = OptionalBranches(subject, row is not null || groups.Count == 0) };
    }

    private Filter? GroupFilter() =>
        wishes.GroupFilters is [var first, var second]
        && parts.Cues(CueKind.Or).Exists(or => or.Cue.Position > first.Position && or.Cue.Position < second.Position)
            ? Filter.AnyOf([first.Filter, second.Filter])
            : Filter.AllOf(wishes.GroupFilters.Select(having => having.Filter));

    // Periods read best in their own order, and anything else with the largest first.
    private List<Ordering> UsualOrder(List<Value> groups) =>
        groups.Find(group => group is Period || (group is ColumnValue column && parts.KindOf(column) == ColumnKind.Date))
            is { } time
            ? [new Ordering(time, IsDescending: false)]
            : [new Ordering(_figures[0], IsDescending: true)];

    /// <summary>"The fewest" and "fewer than" must consider the rows that have none, and one figure must not limit another.</summary>
    private List<int> OptionalBranches(int subject, bool isAboutSubject)
    {
        var branches = parts.From(subject);
        bool WantsLittle(Figure figure) =>
            figure.Kind is FigureKind.Count or FigureKind.Sum
            && (
                wishes.Order.Contains(new Ordering(figure, IsDescending: false))
                || wishes.GroupFilters.Exists(having =>
                    having.Filter is Compare compare
                    && compare.Left == figure
                    && compare
                        is { Operator: Operator.Less or Operator.AtMost }
                            or { Operator: Operator.Equal, Right: NumberLiteral { Number: 0 } }
                )
            );
        var many = _figures.FindAll(figure => isAboutSubject && branches.IsMany(figure.Node));
        var areRivals = _figures.DistinctBy(figure => branches.PathUp(figure.Node).LastOrDefault(subject)).Count() > 1;
        return
        [
            .. many.Where(figure => areRivals || WantsLittle(figure))
                .Select(figure => branches.PathUp(figure.Node).Last(node => branches.JoinAbove(node).Child == node))
                .Distinct(),
        ];
    }

    /// <summary>Whether all the rows of a group have the same value in a column.</summary>
    private bool IsDetermined(ColumnValue column, List<Value> groups) =>
        groups.Exists(group =>
            group == column
            || group switch
            {
                RowValue row => !parts.From(row.Node).IsMany(column.Node),
                ColumnValue key => parts.KindOf(key) is ColumnKind.Id or ColumnKind.Name or ColumnKind.Code
                    && !parts.IsShared(key)
                    && !parts.From(key.Node).IsMany(column.Node),
                _ => false,
            }
        );

    private bool IsOneRow(NodeValue group) =>
        group is not ColumnValue column
        || parts.Version.Schema.Tables[parts.Network.Nodes[column.Node].Table].Key.SequenceEqual([column.Column]);

    private bool CanGroupBy(ColumnValue column) =>
        parts.Version.Schema.Tables[parts.Network.Nodes[column.Node].Table].Columns[column.Column].IsComparable;
}
