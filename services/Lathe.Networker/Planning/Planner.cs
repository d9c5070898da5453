using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Networker.Probing;
using Lathe.Ranking;

namespace Lathe.Networker.Planning;

/// <summary>A plan, its network with the plan's nodes first and in the plan's order, and the choices that led to it.</summary>
internal sealed record Planned(Plan Plan, Network Network, IReadOnlyList<Feature> Choices);

/// <summary>
/// Makes the plans that a network and its cues can mean. Wherever the cues leave a choice, such as what a "not" reaches or
/// what a figure is grouped by, it makes each, and the ranking decides.
/// </summary>
internal sealed class Planner(RowFilter rows)
{
    private const int MostPlans = 16;

    public IEnumerable<Planned> PlansOf(Network network, QueryMatch match)
    {
        var version = rows.Index.Version;
        if (match.Style == QueryStyle.Keywords && !match.HasCues)
        {
            return [new Planned(LiveRows.Only(version, KeywordPlans.Of(version, network), network), network, [])];
        }

        var parts = new Parts(version, network, match.Cues);
        var extended = Instances.Extended(parts).SelectMany(wider => PlansOf(new Parts(version, wider, match.Cues), match.Style)
            .Where(planned => planned.Network.Size == wider.Size && planned.Plan.Size > network.Size));
        return PlansOf(parts, match.Style).Concat(extended);
    }

    private IEnumerable<Planned> PlansOf(Parts parts, QueryStyle style) => new Answers(parts, style).Sketches()
        .SelectMany(sketch => new WholeCells(rows).Variants(sketch, parts))
        .SelectMany(new Alternatives(parts).Apply)
        .SelectMany(new Negations(parts).Apply)
        .SelectMany(new Rivals(parts).Apply)
        .Take(MostPlans)
        .Select(sketch => Finish(sketch, parts.Network))
        .Select(planned => planned with { Plan = LiveRows.Only(parts.Version, planned.Plan, planned.Network) });

    private static Planned Finish(Sketch sketch, Network network)
    {
        var plan = sketch.ToPlan(network, out var nodes);

        if (nodes.Count == network.Size)
        {
            return new Planned(plan, network, sketch.Choices);
        }

        // The rest of the network is what nested plans use.
        var branches = new Branches(network.Size, network.Edges, sketch.Answer.Subject);
        var rest = branches.Nodes.Where(node => !network.Nodes[node].IsFree).SelectMany(branches.PathUp);
        var order = nodes.Union(rest).ToList();
        var joins = network.Edges.Where(join => order.Contains(join.Child) && order.Contains(join.Parent))
            .Select(join => join with { Child = order.IndexOf(join.Child), Parent = order.IndexOf(join.Parent) });
        return new Planned(plan, new Network([.. order.Select(node => network.Nodes[node])], [.. joins]), sketch.Choices);
    }
}
