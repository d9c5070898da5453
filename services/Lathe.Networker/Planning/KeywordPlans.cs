using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Plans;

namespace Lathe.Networker.Planning;

/// <summary>The plan of a network that holds only values and names.</summary>
internal static class KeywordPlans
{
    /// <summary>The paper's meaning: every joining network of tuples is a row.</summary>
    public static Plan Joined(IndexVersion version, Network network) =>
        Sketch(new Parts(version, network, []), _ => true).ToPlan(network);

    /// <summary>Where a word says what is asked about, the tables that only lead to a value do not repeat it.</summary>
    public static Plan Of(IndexVersion version, Network network)
    {
        var parts = new Parts(version, network, []);
        bool IsPaired(int node) => parts.Mentions.Count == 0
            || (!network.Nodes[node].SelectsRows && network.EdgesAt(node).Count() == 1)
            || parts.Mentions.Exists(mention => mention.Node == node && mention.Column is { } column
                && !parts.Describes(mention) && parts.JoinOver(column) is null);
        return Sketch(parts, IsPaired).ToPlan(network);
    }

    private static Sketch Sketch(Parts parts, Predicate<int> isPaired)
    {
        List<int> nodes = [.. Enumerable.Range(0, parts.Network.Size)];
        var (subject, paired) = (Subject.Of(parts.Version.Profile, parts.Network), nodes.FindAll(isPaired));
        var branches = parts.From(subject);
        var shown = parts.Mentions.FindAll(mention =>
            !branches.IsMany(mention.Node) || paired.Exists(node => branches.PathUp(node).Contains(mention.Node)));
        return new Sketch(new Answer(subject, shown.ConvertAll(mention => new Output(mention.Value))), parts.Tests, nodes)
        {
            Paired = paired,
        };
    }
}
