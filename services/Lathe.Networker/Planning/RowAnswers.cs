using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Networker.Planning;

/// <summary>Sketches answers that are rows, or the different values of some columns.</summary>
internal sealed class RowAnswers(Parts parts, Wishes wishes, QueryStyle style)
{
    private readonly int _firstNot = parts
        .Cues(CueKind.Not)
        .Select(placed => placed.Cue.Position)
        .DefaultIfEmpty(int.MaxValue)
        .Min();

    public IEnumerable<Sketch> Sketches(Sketch start) => Subjects(start).SelectMany(choice => About(choice.Node, choice.Sketch));

    private IEnumerable<(int Node, Sketch Sketch)> Subjects(Sketch start)
    {
        var named = parts
            .Mentions.Where(mention => !parts.Describes(mention) && start.Kept.Contains(mention.Node))
            .DistinctBy(NodeMeant)
            .Take(2)
            .ToList();
        foreach (var (rank, mention) in named.Index().Where(entry => entry.Index == 0 || entry.Item.Column is null))
        {
            var form =
                mention.Column is not null ? "column"
                : mention.Name.IsPlural ? "plural"
                : "singular";
            var isNamedRow = start.Tests.Any(test =>
                test.Node == mention.Node
                && test.IsEquality
                && test.Filter.Columns().Any(column => parts.KindOf(column) is ColumnKind.Name or ColumnKind.Id)
            );
            yield return (
                NodeMeant(mention),
                start
                    .Choosing("subject", Features.Step(rank, 1), form)
                    .Choosing(
                        "subject-is",
                        Features.YesOrNo(parts.ProfileOf(NodeMeant(mention)).IsLink),
                        isNamedRow ? "named-row" : form
                    )
            );
        }

        var implied =
            named.Count == 0 && wishes.Orders is [var order, ..]
                ? order.Value!.Nodes().First()
                : Subject.Of(parts.Version.Profile, parts.Network);
        var tried = named.ConvertAll(NodeMeant);
        if (named.Count == 0 || (parts.Network.Nodes[implied].IsFree && !tried.Contains(implied)))
        {
            tried.Add(implied);
            yield return (implied, start.Choosing("subject", "implied", Features.YesOrNo(named.Count > 0)));
        }

        // A first word that is a value says what is asked about: its own rows, or those of its kind.
        if (Instances.KindNode(parts) is { } kind)
        {
            var instances = parts.Network.Edges.Where(join => join.Parent == kind).Select(join => join.Child);
            foreach (var node in instances.Prepend(kind).Except(tried).Where(node => !parts.ProfileOf(node).IsLink))
            {
                yield return (
                    node,
                    start.Choosing("subject", node == kind ? "first-value" : "instances", Features.YesOrNo(named.Count > 0))
                );
            }
        }
    }

    private int NodeMeant(Mention mention) =>
        mention.Column is { } column && parts.JoinOver(column) is { } join ? join.Parent : mention.Node;

    private IEnumerable<Sketch> About(int subject, Sketch start)
    {
        var branches = parts.From(subject);
        var columns = parts
            .Mentions.Where(mention =>
                mention.Column is { } column && parts.JoinOver(column) is null && !parts.Describes(mention)
            )
            .Where(mention => start.Kept.Contains(mention.Node) && (mention.Position < _firstNot || mention.Node == subject))
            .ToList();
        var shown = columns
            .Select(mention => mention.Value)
            .Concat(
                parts
                    .Mentions.Where(mention => mention.Node == subject && mention.Column is null)
                    .Select(mention => mention.Value)
            );
        var answer = new Answer(subject, [.. shown.Distinct().Select(value => new Output(value))])
        {
            Order = wishes.Order,
            Limit = wishes.Limit,
        };
        var sketch = start with { Answer = answer };
        foreach (var mention in columns)
        {
            var place =
                mention.Node == subject ? "own"
                : branches.IsMany(mention.Node) ? "many"
                : "one";
            sketch = sketch.Choosing(
                "shown",
                place,
                start.Tests.Any(test => test.Position < mention.Position) ? "after-test" : ""
            );
        }

        if (WantsDifferentValues(columns))
        {
            List<Value> values = [.. columns.Select(mention => mention.Value).Distinct()];
            return
            [
                sketch with
                {
                    Answer = answer with { Shown = values.ConvertAll(value => new Output(value)), Groups = values },
                },
            ];
        }

        // "Artists with albums" are artists, but "artists and their albums" are pairs.
        var shownNodes = sketch.ShownNodes.SelectMany(branches.PathUp).ToHashSet();
        var leaves = parts.Mentions.FindAll(mention =>
            mention.Column is null
            && mention.Position < _firstNot
            && start.Kept.Contains(mention.Node)
            && branches.IsMany(mention.Node)
            && !shownNodes.Contains(mention.Node)
            && !branches.Branch(mention.Node).Any(node => start.Tests.Any(test => test.Node == node))
        );
        if (leaves.Count == 0)
        {
            return [sketch];
        }

        var paired = answer with { Shown = [.. answer.Shown, .. leaves.Select(mention => new Output(mention.Value))] };
        var number = Features.YesOrNo(leaves[0].Name.IsPlural);
        return [sketch.Choosing("leaf", "exists", number), (sketch with { Answer = paired }).Choosing("leaf", "paired", number)];
    }

    // "Which countries have customers" asks for each country once, whether or not it says so.
    private bool WantsDifferentValues(List<Mention> columns) =>
        columns.Count > 0
        && wishes.Order.All(key => columns.Exists(mention => mention.Value == key.Value))
        && columns.TrueForAll(mention => parts.KindOf(mention.Column!) != ColumnKind.Other)
        && (
            parts.Has(CueKind.Distinct)
            || (
                style != QueryStyle.Sentence
                && columns is [{ Name.IsPlural: true } only]
                && only == parts.Mentions[0]
                && parts.KindOf(only.Column!) is ColumnKind.Label or ColumnKind.Copy
                && parts.IsShared(only.Column!)
            )
        );
}
