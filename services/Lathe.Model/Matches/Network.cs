using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Model.Matches;

/// <summary>
/// The paper's candidate joining network: a tree of keyword matches. Two nodes of one table are different rows.
/// </summary>
public sealed record Network(KeywordMatch[] Nodes, Join[] Edges)
{
    public int Size => Nodes.Length;

    /// <summary>The tables, words and joins of a plan that no query led to.</summary>
    public static Network Of(Plan plan) => new(
        [
            .. plan.Nodes.Select(node =>
                new KeywordMatch(node.Table, [.. node.Filter?.Parts().OfType<Words>().Select(words => words.ToValueMatch()) ?? []], [])),
        ],
        [.. plan.Joins]);

    public IEnumerable<Join> EdgesAt(int node) => Edges.Where(edge => edge.Touches(node));

    public bool Uses(int child, ForeignKey key) => Array.Exists(Edges, edge => edge.Child == child && edge.Key.Id == key.Id);

    /// <summary>With one more free node: the rows that refer to a node.</summary>
    public Network WithChild(int parent, ForeignKey key) =>
        new([.. Nodes, KeywordMatch.Free(key.Child)], [.. Edges, new Join(Size, parent, key)]);

    /// <summary>With one more free node: the row that a node's key refers to.</summary>
    public Network WithParent(int child, ForeignKey key) =>
        new([.. Nodes, KeywordMatch.Free(key.Parent)], [.. Edges, new Join(child, Size, key)]);
}

/// <summary>A network's tables and joins, before keywords are put on them. It depends on the schema alone.</summary>
/// <param name="Places">For each keyword match of the query match, its node.</param>
public sealed record Shape(int[] Tables, Join[] Edges, int[] Places)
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
