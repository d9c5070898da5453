using Lathe.Model.Matches;
using Lathe.Model.Plans;

namespace Lathe.Networker.Planning;

/// <summary>Settles which rows a column is compared with: "longer than average", "dearer than any French wine".</summary>
internal sealed class Rivals(Parts parts)
{
    public IEnumerable<Sketch> Apply(Sketch sketch) => parts.Cues(CueKind.Versus).Aggregate<(int Node, Cue Cue), IEnumerable<Sketch>>(
        [sketch], (sketches, versus) => sketches.SelectMany(one => Compare(one, versus.Node, versus.Cue)));

    private IEnumerable<Sketch> Compare(Sketch sketch, int node, Cue cue)
    {
        var compare = (Compare)cue.Filter!;
        var figure = (Figure)compare.Right;
        Sketch Against(List<Test> tests) => sketch.Replacing(tests, new Test(
            node, cue.Position, compare with { Right = new Nested(Sketch.Giving(figure, tests).ToPlan(parts.Network)) }));

        var later = sketch.Tests.Where(test => test.Position > cue.Position).ToList();
        yield return Against([]).Choosing("versus", $"{figure.Kind}", later.Count > 0 ? "tests-outside" : "all");
        if (later.Count > 0 && sketch.Absent.Count == 0)
        {
            var earlierNodes = parts.Mentions.Where(mention => mention.Position < cue.Position).Select(mention => mention.Node);
            yield return (Against(later) with { Kept = [.. sketch.Kept.Intersect(earlierNodes)] })
                .Choosing("versus", $"{figure.Kind}", "tests-inside");
        }
    }
}
