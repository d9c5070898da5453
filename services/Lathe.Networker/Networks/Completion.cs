using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Networker.Networks;

/// <summary>
/// Takes a network on to the row that is really meant, where it would stop at a link or at a key that a word names.
/// </summary>
internal sealed class Completion(IndexVersion version, int maxSize)
{
    private const double MostlyFilled = 0.5;

    private readonly SchemaProfile _profile = version.Profile;

    public Network Apply(Network network, ref Signals signals)
    {
        signals[Signal.Misplaced] += LeavesVerbAside(network) ? 1 : 0;
        for (var node = 0; node < network.Size; node++)
        {
            foreach (var key in NamedKeys(network, node))
            {
                network = FollowNamedKey(network, node, key, ref signals);
            }

            if (StopsAtLink(network, node) && !OnlyNarrows(network, node) && FarSide(network, node) is { } farSide)
            {
                network = Extend(network, node, farSide);
            }
        }

        signals[Signal.PluralForOne] += network.Edges.Count(edge => LeadsToOneOfMany(network, edge));
        return network;
    }

    /// <summary>Whether the network was taken on from a link whose own columns the query is about: "her wins".</summary>
    public bool PassesLinkWithValue(Network minimal, Network completed) => completed.Edges.Any(edge =>
        edge.Parent >= minimal.Size && completed.Nodes[edge.Child] is var link && _profile[link.Table].IsLink
        && !NamesOf(edge.Key, link).Any() && (link.SelectsRows || link.Names.Any(name => name.Column is not null)));

    /// <summary>Whether a node from <paramref name="firstAdded"/> on is joined over a key that can be empty.</summary>
    public bool CanLoseRows(Network network, int firstAdded) => network.Edges.Any(edge =>
        edge.Parent >= firstAdded && version.Manifest.Joins[edge.Key.Id] is var join && join.Children.Count < join.Parents.Count);

    // In "who ordered soap" the orders lie between somebody and the soap, and not off to one side.
    private bool LeavesVerbAside(Network network) =>
        network.Nodes.Any(node => node.Names.Any(name => name.AsksWho))
        && network.Nodes.Index().Any(node => node.Item is { SelectsRows: false, Names: [{ Column: null }] }
            && _profile[node.Item.Table].NamingColumns.Count == 0 && network.EdgesAt(node.Index).Count() == 1);

    // "Cities in germany" does not ask for the one that is its capital.
    private bool LeadsToOneOfMany(Network network, Join edge) =>
        network.Nodes[edge.Parent] is { SelectsRows: false, Names: [{ Column: null } name] } && name.IsPlural
        && network.Nodes[edge.Child].Names.Count == 0
        && ShapeSignals.HasRole(version, edge.Key);

    // A film's director is somebody, so a link that leads only to the role has not reached its far side.
    private bool StopsAtLink(Network network, int node) => _profile[network.Nodes[node].Table].IsLink
        && network.EdgesAt(node).Count(edge => !IsChosenRole(network.Nodes[edge.Parent])) < 2;

    // "Morning programmes" asks for programmes, and the link that holds "morning" need lead no further.
    private static bool OnlyNarrows(Network network, int link) =>
        network.Nodes[link] is { SelectsRows: true, Names: [] }
        && network.EdgesAt(link).Any(edge =>
            network.Nodes[edge.OtherEnd(link)] is { SelectsRows: false, Names: [{ Column: null }] });

    private bool IsChosenRole(KeywordMatch match) => match.SelectsRows && _profile[match.Table].HoldsRoles;

    private List<ForeignKey> NamedKeys(Network network, int node)
    {
        var match = network.Nodes[node];
        return match.Names.Count == 0 ? [] : [.. version.Graph.KeysOf(match.Table).Where(key => NamesOf(key, match).Any())];
    }

    private IEnumerable<SchemaMatch> NamesOf(ForeignKey key, KeywordMatch holder) =>
        _profile.RoleColumnOf(key) is { } role ? holder.Names.Where(name => name.Column == role) : [];

    private Network FollowNamedKey(Network network, int node, ForeignKey key, ref Signals signals)
    {
        if (network.Uses(node, key))
        {
            signals[Signal.RoleKey] -= _profile[key.Child].IsLink ? 0 : 1;
            signals[Signal.PluralForOne] += IsPluralForOne(network, node, key) ? 1 : 0;
            signals[Signal.WrongWay] += NextValueIsElsewhere(network, node, key) ? 1 : 0;
            return network;
        }

        // The query has a row that the key could lead to, and this network joins it some other way. That is right only
        // for a row with two keys to one table: the components of an assembly.
        var isBypassed = network.Nodes
            .Where((other, position) => position != node && other.Table == key.Parent && !other.IsFree)
            .Any();
        var isAskedFor = network.Nodes[node].Names.Any(name => name.Column is null && name.IsPlural);
        var isOtherHalf = !isAskedFor && network.Edges.Any(edge => edge.Child == node && edge.Key.Parent == key.Parent);
        signals[Signal.WrongWay] += (isBypassed && !isOtherHalf) || NextValueIsElsewhere(network, node, key) ? 1 : 0;

        return _profile.IsTheName(key) ? network : Extend(network, node, key);
    }

    // In "from london to paris", each key leads to the value that follows its word.
    private bool NextValueIsElsewhere(Network network, int node, ForeignKey key)
    {
        if (key.Parent == key.Child || !HasSibling(key))
        {
            return false;
        }

        var next = NamesOf(key, network.Nodes[node]).Max(name => name.Position + name.Keywords.Count);
        var holder = Array.FindIndex(network.Nodes, other => other.Values.Any(value => value.Position == next));
        var branches = new Branches(network.Size, network.Edges, node);
        return holder >= 0 && holder != node
            && !branches.PathUp(holder).Select(branches.JoinAbove).Any(join => join.Child == node && join.Key.Id == key.Id);
    }

    // "Components of a wheel" are at the other one of two keys from the wheel.
    private bool IsPluralForOne(Network network, int node, ForeignKey key) =>
        NamesOf(key, network.Nodes[node]).Any(name => name.IsPlural)
        && network.Edges.Any(edge => edge.Child == node && edge.Key.Id == key.Id && network.Nodes[edge.Parent].SelectsRows)
        && HasSibling(key);

    private bool HasSibling(ForeignKey key) => version.Graph.KeysOf(key.Child).Count(other => other.Parent == key.Parent) > 1;

    // Of a cast row's person, gender and role, the one with the most rows says the most.
    private ForeignKey? FarSide(Network network, int link) => version.Graph.KeysOf(network.Nodes[link].Table)
        .Where(key => !network.Uses(link, key) && SaysWhoOrWhat(key.Parent))
        .Where(key => version.Manifest.Joins[key.Id] is var join && join.Children.Count >= MostlyFilled * join.Parents.Count)
        .MaxBy(key => version.Manifest.Joins[key.Id].ParentsInUse);

    // A visit or an order would add only a number. An employee without a name is still one particular person.
    private bool SaysWhoOrWhat(int table) => _profile[table] is { NamingColumns.Count: > 0 } or { IsLink: true }
        || version.Graph.KeysOf(table).Any(key => key.ChildColumns.SequenceEqual(version.Schema.Tables[table].Key));

    private Network Extend(Network network, int child, ForeignKey key) =>
        network.Size < maxSize ? network.WithParent(child, key) : network;
}
