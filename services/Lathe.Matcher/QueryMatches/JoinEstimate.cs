using Lathe.Model.Schema;

namespace Lathe.Matcher.QueryMatches;

internal static class JoinEstimate
{
    /// <summary>
    /// A lower bound on the free nodes that connect the nodes and one more table, from distances in the schema graph.
    /// </summary>
    public static int FreeNodes(SchemaGraph graph, DraftNode[] nodes, int table, int atLeast)
    {
        // A tree through three nodes has at least half as many edges as a round trip through them.
        var distances = graph.DistancesFrom(table);
        var edges = 0;
        for (var i = 0; i < nodes.Length; i++)
        {
            edges = Math.Max(edges, nodes[i].Table == table ? graph.DistanceToItself(table) : distances[nodes[i].Table]);
            for (var j = 0; j < i; j++)
            {
                var roundTrip =
                    distances[nodes[i].Table] + graph.DistancesFrom(nodes[i].Table)[nodes[j].Table] + distances[nodes[j].Table];
                edges = Math.Max(edges, (roundTrip + 1) / 2);
            }
        }

        return Math.Max(Math.Max(0, atLeast), edges - nodes.Length);
    }
}
