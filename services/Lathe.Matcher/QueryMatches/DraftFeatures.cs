using Lathe.Matcher.SchemaMatches;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>The features of a question's draft: those of its parts and of the words left out, and how its cues go together.</summary>
internal static class DraftFeatures
{
    private const int UsualCount = 96;

    public static readonly Feature SecondNode = new("second-node");

    public static Features Of(Draft draft, Candidates candidates)
    {
        var features = new Features { Capacity = UsualCount };
        foreach (var position in draft.LeftOut.Positions)
        {
            features.AddRange(candidates.Omissions.FeaturesOf(position));
        }

        foreach (var (place, node) in draft.Nodes.Index())
        {
            features.AddRange(node.Value?.Features ?? []);
            Array.ForEach(node.Names, name => features.AddRange(name.Features));
            features.AddIf(draft.Nodes.Take(place).Any(other => other.Table == node.Table), SecondNode.Name);
            foreach (var name in node.Names.Where(name => name.Name.Column is not null))
            {
                var use = node.Cues.SelectMany(cue => cue.Cues).FirstOrDefault(cue => Reads(cue, name.Name.Column!.Value));
                features.AddIf(
                    use is not null,
                    "named-and-used",
                    $"{use?.Kind}",
                    name.Keywords.First < use?.Position ? "before" : "after"
                );
            }
        }

        foreach (var cue in draft.AllCues)
        {
            features.AddRange(cue.Features);
        }

        var cues = draft
            .Nodes.Index()
            .SelectMany(node => node.Item.Cues.SelectMany(cue => cue.Cues), (node, cue) => (Node: node.Index, Cue: cue))
            .Concat(draft.Cues.SelectMany(cue => cue.Cues, (_, cue) => (Node: -1, Cue: cue)))
            .OrderBy(placed => placed.Cue.Position)
            .ToList();
        var firstTable = draft.Nodes.SelectMany(node => node.Names)
            .Where(name => name.Name.Column is null)
            .MinBy(name => name.Keywords.First);
        var opener = candidates.Query[0].IsStopWord ? candidates.Query.WordAt(0) : "";
        foreach (var (_, cue) in cues)
        {
            // "The highest salary" is a figure, and "the employee with the highest salary" is a row.
            features.Add("cue-subject", NameOf(cue), PlaceOf(firstTable, cue, draft));
            features.AddIf(cue.Kind is CueKind.Figure or CueKind.Order or CueKind.Group, "cue-opener", NameOf(cue), opener);
        }

        for (var second = 1; second < cues.Count; second++)
        {
            for (var first = 0; first < second; first++)
            {
                var (one, other) = (cues[first], cues[second]);
                var relation =
                    one.Node != other.Node ? ""
                    : MeasureOf(one.Cue) == MeasureOf(other.Cue) ? "same-value"
                    : "same-node";
                features.Add("cue-pair", $"{NameOf(one.Cue)}-{NameOf(other.Cue)}", relation);
            }
        }

        return features;
    }

    private static string PlaceOf(SchemaCandidate? table, Cue cue, Draft draft) => table switch
    {
        null => "none",
        _ when table.Keywords.First < cue.Position => table.IsPlural ? "before-plural" : "before",
        { IsPlural: true } => "after-plural",
        _ when draft.Nodes.Any(node => node.Table == table.Name.Table && NamesColumnAt(node, table.Keywords.Last + 1)) =>
            "before-its-column",
        _ => "after",
    };

    private static bool NamesColumnAt(DraftNode node, int position) =>
        node.Names.Any(name => name.Name.Column is not null && name.Keywords.First == position)
        || node.Cues.Any(cue => cue.Keywords.Contains(position));

    private static string NameOf(Cue cue) =>
        cue switch
        {
            { Kind: CueKind.Order, Limit: not null } => cue.Value is Figure ? "Most" : "Extreme",
            { Value: Figure { Kind: FigureKind.Count }, Kind: CueKind.Figure } => "Count",
            { Value: Figure { Kind: FigureKind.Least or FigureKind.Greatest }, Kind: CueKind.Figure } => "Bound",
            _ => cue.Kind.ToString(),
        };

    private static Value? MeasureOf(Cue cue) =>
        cue.Value ?? cue.Filter?.Parts().SelectMany(part => part.Values()).FirstOrDefault();

    private static bool Reads(Cue cue, int column) => MeasureOf(cue)?.Parts().Contains(new ColumnValue(0, column)) == true;
}
