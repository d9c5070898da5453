using Lathe.Hosting.Configuration;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Networker.Planning;

/// <summary>Settles how two tests combine where it is not simply "and": "france or germany", "in france and spain".</summary>
internal sealed class Alternatives(Parts parts)
{
    public IEnumerable<Sketch> Apply(Sketch sketch) => From(sketch, 0, parts.Cues(CueKind.Or).Count - UsedByGroups(sketch));

    private static int UsedByGroups(Sketch sketch) => sketch.Answer.GroupFilter is Any ? 1 : 0;

    /// <param name="orsLeft">A sketch that has no use for an "or" would say the opposite of what was asked.</param>
    private IEnumerable<Sketch> From(Sketch sketch, int place, int orsLeft)
    {
        if (place + 1 >= sketch.Tests.Count)
        {
            return orsLeft > 0 ? [] : [sketch];
        }

        var (first, second) = (sketch.Tests[place], sketch.Tests[place + 1]);
        var isOr = parts.HasBetween(CueKind.Or, first, second);
        var isOneColumn = first.Node == second.Node && first.SharesColumnWith(second);
        if (isOr && first.Node == second.Node)
        {
            return From(Either(sketch, first, second).Choosing("or", isOneColumn ? "one-column" : "one-row"), place, orsLeft - 1);
        }

        if (isOr)
        {
            return EitherBranch(sketch, first, second) is { } either ? From(either, place, orsLeft - 1) : [];
        }

        if (!isOneColumn || parts.HasBetween(CueKind.Not, first, second) || parts.HasBetween(CueKind.Versus, first, second))
        {
            return From(sketch, place + 1, orsLeft);
        }

        // One cell cannot be two things, so it is either of them, or else two rows have one each.
        var isProse = first.Filter.Columns().Any(column => parts.KindOf(column) == ColumnKind.Prose);
        var listEndsInOr = sketch.Tests.Skip(place + 2).Take(3).Any(later => parts.HasBetween(CueKind.Or, second, later));
        var cue =
            listEndsInOr ? "or"
            : parts.Has(CueKind.Both) ? "both"
            : "and";
        var many = parts.From(sketch.Answer.Subject).IsMany(first.Node) ? "-many" : "";
        var plain =
            (first.IsEquality && second.IsEquality && !isProse) || AreApart(first.Filter, second.Filter)
                ? From(Either(sketch, first, second).Choosing("one-column", "either" + many, cue), place, orsLeft)
                : From(sketch.Choosing("one-column", "all" + many, cue), place + 1, orsLeft);
        return plain.Concat(
            Both(sketch, second).SelectMany(both => From(both.Sketch.Choosing("one-column", both.Name, cue), place + 1, orsLeft))
        );
    }

    /// <summary>Two bounds that nothing lies within: "before 1945 and after 1955".</summary>
    private static bool AreApart(Filter first, Filter second) =>
        first is Compare { Right: NumberLiteral one } a
        && second is Compare { Right: NumberLiteral other } b
        && (a.Operator is Operator.Less or Operator.AtMost) != (b.Operator is Operator.Less or Operator.AtMost)
        && (a.Operator is Operator.Less or Operator.AtMost ? one.Number < other.Number : one.Number > other.Number);

    private static Sketch Either(Sketch sketch, Test first, Test second) =>
        sketch.Replacing([first, second], first with { Filter = Filter.AnyOf([first.Filter, second.Filter]), End = second.End });

    private IEnumerable<(string Name, Sketch Sketch)> Both(Sketch sketch, Test second)
    {
        var others = sketch.Tests.Where(test => test != second && !test.SharesColumnWith(second));
        Sketch Sought(NodeValue value) =>
            sketch.Replacing(
                [second],
                new Test(
                    value.Node,
                    second.Position,
                    new Among(value, Sketch.Giving(value, others.Append(second)).ToPlan(parts.Network))
                )
            );

        if (parts.From(sketch.Answer.Subject).IsMany(second.Node))
        {
            yield return ("both-rows", Sought(new RowValue(sketch.Answer.Subject)));
        }

        if (SetOfValues.Of(sketch, parts) is { } column && !second.Filter.Columns().Contains(column))
        {
            yield return ("both-values", SetOfValues.Once(Sought(column), column));
        }
    }

    private Sketch? EitherBranch(Sketch sketch, Test first, Test second)
    {
        if (
            parts.Network.Nodes[first.Node].Table == parts.Network.Nodes[second.Node].Table
            && first.Filter.Columns().Any(column => second.Filter.Columns().Any(other => other.Column == column.Column))
            && !HasTwoKeys(first, second)
        )
        {
            return null;
        }

        var (subject, branches) = (new RowValue(sketch.Answer.Subject), parts.From(sketch.Answer.Subject));
        Filter Side(Test test) =>
            test.Node == subject.Node ? test.Filter : new Among(subject, Sketch.Giving(subject, [test]).ToPlan(parts.Network));
        var either = new Test(subject.Node, first.Position, Filter.AnyOf([Side(first), Side(second)])) { End = second.End };
        var moved = branches.PathUp(first.Node).Concat(branches.PathUp(second.Node));
        return (sketch.Replacing([first, second], either) with { Kept = [.. sketch.Kept.Except(moved)] }).Choosing(
            "or",
            "branches"
        );
    }

    // "From or to Oslo" needs two nodes of one table. "Alba or Bruno" is better said of one.
    private bool HasTwoKeys(Test first, Test second) =>
        !parts
            .Network.EdgesAt(first.Node)
            .Select(join => join.Key.Id)
            .Intersect(parts.Network.EdgesAt(second.Node).Select(join => join.Key.Id))
            .Any();
}
