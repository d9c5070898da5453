using Lathe.Model.Matches;
using Lathe.Model.Schema;

namespace Lathe.Networker.Networks;

/// <summary>A join between two nodes, given by their positions. The child holds the key.</summary>
internal readonly record struct Edge(int Child, int Parent, ForeignKey Key)
{
    public bool Touches(int node) => Child == node || Parent == node;

    public int OtherEnd(int node) => Child == node ? Parent : Child;
}

/// <summary>
/// The paper's candidate joining network: a tree of keyword matches. Two nodes of one table are different rows.
/// </summary>
internal sealed record Network(KeywordMatch[] Nodes, Edge[] Edges)
{
    public int Size => Nodes.Length;

    public IEnumerable<Edge> EdgesAt(int node) => Edges.Where(edge => edge.Touches(node));

    public bool Uses(int child, ForeignKey key) => Array.Exists(Edges, edge => edge.Child == child && edge.Key.Id == key.Id);

    /// <summary>With one more free node: the row that a node's key refers to.</summary>
    public Network WithParent(int child, ForeignKey key) =>
        new([.. Nodes, KeywordMatch.Free(key.Parent)], [.. Edges, new Edge(child, Size, key)]);
}

/// <summary>A network's tables and joins, before keywords are put on them. It depends on the schema alone.</summary>
/// <param name="Places">For each keyword match of the query match, its node.</param>
internal sealed record Shape(int[] Tables, Edge[] Edges, int[] Places)
{
    public Network With(IReadOnlyList<KeywordMatch> matches)
    {
        var nodes = Array.ConvertAll(Tables, KeywordMatch.Free);
        for (var i = 0; i < Places.Length; i++)
        {
            nodes[Places[i]] = matches[i];
        }

        return new Network(nodes, Edges);
    }
}
