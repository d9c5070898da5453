using Lathe.Index.Profiles;
using Lathe.Model.Matches;

namespace Lathe.Networker.Planning;

/// <summary>The node that a reading is about. Its sentence and its columns begin there.</summary>
internal static class Subject
{
    private enum Claim
    {
        /// <summary>The row that the network was taken on to: the person of a film's cast.</summary>
        FarSide,
        Asked,
        AskedAndNarrowed,

        /// <summary>What the rows named have in common: the film of two actors.</summary>
        Shared,
        Narrowed,
        Named,
        None,
    }

    /// <summary>
    /// Of those asked for, the first in the query. Of other equals, the one that none refers to: a track before its album.
    /// </summary>
    public static int Of(SchemaProfile profile, Network network)
    {
        bool Yields(int node) => network.Nodes[node].Names.Count == 0 && network.Edges.Any(edge => edge.Parent == node);
        return Enumerable.Range(0, network.Size).MinBy(node => (ClaimOf(profile, network, node), Yields(node)));
    }

    private static Claim ClaimOf(SchemaProfile profile, Network network, int node)
    {
        var (match, table) = (network.Nodes[node], profile[network.Nodes[node].Table]);
        return match switch
        {
            { IsFree: true } when network.EdgesAt(node).Count() == 1 => Claim.FarSide,
            { IsFree: true } => network.Edges.Count(edge => edge.Parent == node) > 1 ? Claim.Shared : Claim.None,
            { SelectsRows: false } => Claim.Asked,
            { Names.Count: > 0 } => Claim.AskedAndNarrowed,
            _ => match.Values.All(value => table.NamingColumns.Contains(value.Column)) ? Claim.Named : Claim.Narrowed,
        };
    }
}
