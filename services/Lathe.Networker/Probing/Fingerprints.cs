using Lathe.Index.Profiles;
using Lathe.Networker.Networks;
using Lathe.Text;

namespace Lathe.Networker.Probing;

/// <summary>
/// Hashes by which readings that would show the same rows are recognised. Neither depends on the order of nodes.
/// </summary>
internal static class Fingerprints
{
    /// <summary>The same joins and the same words in the same columns, names and stop words aside.</summary>
    public static long OfConditions(Network network)
    {
        var nodes = Array.ConvertAll(network.Nodes, node => node.Values.Aggregate(Mix(node.Table, 0), (hash, value) =>
            hash + value.Terms.Where(term => !StopWords.Contains(term) || value.Terms.All(other => StopWords.Contains(other)))
                .Aggregate(0L, (sum, term) => sum + Mix(value.Column, term.GetHashCode(StringComparison.Ordinal)))));
        return Enumerable.Range(0, network.Size).Min(root => Branch(root, from: -1));

        long Branch(int node, int from) => network.EdgesAt(node)
            .Where(edge => !edge.Touches(from))
            .Aggregate(nodes[node], (hash, edge) =>
                hash + Mix(Branch(edge.OtherEnd(node), node), edge.Child == node ? edge.Key.Id : ~edge.Key.Id));
    }

    /// <summary>The same rows, joined through the same link tables, whichever of the links' own rows do it.</summary>
    public static long OfRows(Network network, IEnumerable<int[]> tuples, SchemaProfile profile)
    {
        var isShown = Array.ConvertAll(network.Nodes, node => !profile[node.Table].IsLink || node.SelectsRows);

        // Where a table has two keys to another, which row is at which end is part of what the rows say.
        var directed = Array.FindAll(
            network.Edges,
            edge => network.Edges.Count(other => other.Child == edge.Child && other.Key.Parent == edge.Key.Parent) > 1);
        var hashes = new HashSet<long>();
        foreach (var tuple in tuples)
        {
            var hash = directed.Aggregate(0L, (sum, edge) => sum + Mix(~edge.Key.Id, tuple[edge.Parent]));
            for (var node = 0; node < tuple.Length; node++)
            {
                hash += Mix(network.Nodes[node].Table, isShown[node] ? tuple[node] : -1);
            }

            hashes.Add(hash);
        }

        return hashes.Aggregate(0L, (sum, hash) => sum + Mix(hash, 1));
    }

    // The finalizer of SplitMix64.
    private static long Mix(long a, long b)
    {
        var bits = ((ulong)a * 0x9E3779B97F4A7C15) + (ulong)b + 0x632BE59BD9B4E019;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)(bits ^ (bits >> 31));
    }
}
