using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Networker.Planning;

/// <summary>
/// "Paintings or prints" names two rows of a table of kinds, but asks for the things of those kinds. This takes such a network on
/// to the tables that hold them.
/// </summary>
internal static class Instances
{
    private const int MostTables = 2;

    /// <summary>The node of the query's first value, if no table is named before it.</summary>
    public static int? KindNode(Parts parts) => parts.Tests.FirstOrDefault() is { } first
        && first.Filter.Parts().All(part => part is Words or All)
        && !parts.Mentions.Exists(mention => mention.Position < first.Position && mention.Column is null && !mention.Name.AsksWho)
            ? first.Node
            : null;

    /// <summary>The network with one more node, for each of the likeliest tables whose rows are of that kind.</summary>
    public static IEnumerable<Network> Extended(Parts parts)
    {
        var (version, network) = (parts.Version, parts.Network);
        if (KindNode(parts) is not { } node || network.Size >= Limits.NetworkSize - 1 || network.Edges.Any(join => join.Parent == node))
        {
            return [];
        }

        return version.Graph.KeysTo(network.Nodes[node].Table)
            .Where(key => key.Child != key.Parent && version.Manifest.Joins[key.Id].FanOut > 1)
            .OrderByDescending(key => version.Profile[key.Child].Centrality)
            .Take(MostTables)
            .Select(key => FarSide(version, network.WithChild(node, key), key));
    }

    private static Network FarSide(IndexVersion version, Network network, ForeignKey key) =>
        version.Profile[key.Child].IsLink && version.Graph.KeysOf(key.Child).Where(other => other != key).ToList() is [var onward]
            ? network.WithParent(network.Size - 1, onward)
            : network;
}
