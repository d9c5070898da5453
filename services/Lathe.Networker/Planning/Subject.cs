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
        var (subject, strongest) = (0, int.MaxValue);
        for (var node = 0; node < network.Size; node++)
        {
            var (joins, children) = (0, 0);
            foreach (var edge in network.Edges)
            {
                (joins, children) = (joins + (edge.Touches(node) ? 1 : 0), children + (edge.Parent == node ? 1 : 0));
            }

            var match = network.Nodes[node];
            var yields = match.Names.Count == 0 && children > 0;
            var rank = (2 * (int)ClaimOf(profile[match.Table], match, joins, children)) + (yields ? 1 : 0);
            (subject, strongest) = rank < strongest ? (node, rank) : (subject, strongest);
        }

        return subject;
    }

    private static Claim ClaimOf(TableProfile table, KeywordMatch match, int joins, int children) => match switch
    {
        { IsFree: true } when joins == 1 => Claim.FarSide,
        { IsFree: true } => children > 1 ? Claim.Shared : Claim.None,
        { SelectsRows: false } => Claim.Asked,
        { Names.Count: > 0 } => Claim.AskedAndNarrowed,
        _ => match.Values.All(value => table.NamingColumns.Contains(value.Column)) ? Claim.Named : Claim.Narrowed,
    };
}
