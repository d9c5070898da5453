using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Ranking;

namespace Lathe.Networker.Planning;

/// <summary>
/// Settles what each "not" reaches. On a table with many rows it means that no such row exists: "actors not in comedies" are
/// not those who are also in something else.
/// </summary>
internal sealed class Negations(Parts parts)
{
    public IEnumerable<Sketch> Apply(Sketch sketch) =>
        parts
            .Cues(CueKind.Not)
            .Aggregate<(int Node, Cue Cue), IEnumerable<Sketch>>([sketch], (sketches, not) =>
                sketches.SelectMany(one => Negate(one, not.Node, not.Cue.Position))
            );

    private IEnumerable<Sketch> Negate(Sketch sketch, int node, int position)
    {
        var branches = parts.From(sketch.Answer.Subject);
        if (node != Parts.NoNode)
        {
            return Absent(sketch with { Kept = [.. sketch.Kept, node] }, branches, node, position, "implied");
        }

        var test = sketch.Tests.FirstOrDefault(test => test.Position > position);
        var mention = parts.Mentions.Find(mention => mention.Position > position && mention.Node != branches.Root);
        var sketches = new List<Sketch>();
        if (test is not null)
        {
            var gap = Features.Step(test.Position - position, 6);
            var absent = CanLackRow(branches, test.Node) ? Absent(sketch, branches, test.Node, position, "test").ToList() : [];
            sketches.AddRange(absent.Select(one => one.Choosing("not-gap", gap)));
            if (absent.Count == 0 || (branches.IsMany(test.Node) && IsNamedBefore(branches, test.Node, position)))
            {
                var negated = sketch.Replacing([test], test with { Filter = test.Filter.Negated() });
                sketches.Add(
                    negated.Choosing("not", "row", branches.IsMany(test.Node) ? "many" : "one").Choosing("not-gap", gap)
                );
            }
        }

        if (
            mention is not null
            && (test is null || (mention.Position < test.Position && !branches.PathUp(test.Node).Contains(mention.Node)))
        )
        {
            sketches.AddRange(Absent(sketch, branches, mention.Node, position, test is null ? "name" : "name-before-test"));
        }

        if (
            SetOfValues.Of(sketch, parts) is { } column
            && (test is not null || mention is not null)
            && test?.Filter.Columns().Contains(column) != true
        )
        {
            sketches.Add(Except(sketch, column, position).Choosing("not", "values", test is null ? "name" : "test"));
        }

        return sketches;
    }

    private IEnumerable<Sketch> Absent(Sketch sketch, Branches branches, int node, int position, string target)
    {
        var shown = sketch.ShownNodes.ToList();
        bool IsAllAfter(int top) =>
            branches
                .Branch(top)
                .All(inside =>
                    !shown.Contains(inside)
                    && !sketch.Absent.Contains(inside)
                    && sketch.Tests.All(test => test.Node != inside || test.Position > position)
                );
        if (branches.PathUp(node).TakeWhile(IsAllAfter).ToList() is [.., var highest])
        {
            yield return (sketch with { Absent = [.. sketch.Absent, highest] }).Choosing(
                "not",
                IsNamedBefore(branches, node, position) ? "branch-named-before" : "branch",
                target
            );
        }
    }

    private Sketch Except(Sketch sketch, ColumnValue column, int position)
    {
        var later = sketch.Tests.Where(test => test.Position > position).ToList();
        var laterNodes = parts.Mentions.Where(mention => mention.Position > position).Select(mention => mention.Node).ToList();
        var unwanted = (Sketch.Giving(column, later) with { Kept = laterNodes }).ToPlan(parts.Network);
        var test = new Test(column.Node, position, new Not(new Among(column, unwanted)));
        return SetOfValues.Once(sketch.Replacing(later, test) with { Kept = [.. sketch.Kept.Except(laterNodes)] }, column);
    }

    private bool IsNamedBefore(Branches branches, int node, int position) =>
        parts.Mentions.Exists(mention => mention.Position < position && branches.PathUp(node).Contains(mention.Node));

    // A film with no language is "not in English" too, and a join would lose it.
    private bool CanLackRow(Branches branches, int node) =>
        branches.IsMany(node)
        || branches
            .PathUp(node)
            .Any(step =>
                parts.Version.Manifest.Joins[branches.JoinAbove(step).Key.Id] is var join
                && join.Children.Count < join.Parents.Count
            );
}
