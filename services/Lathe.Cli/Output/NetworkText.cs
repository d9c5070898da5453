using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>
/// A network on one line: <c>person[name: will smith] ←person_id─ casting ─movie_id→ movie[films]</c>. An arrow leaves
/// the table that holds the key, and side branches are in parentheses.
/// </summary>
internal static class NetworkText
{
    public static string Of(Network network) => string.Join(' ', Steps(network, plan: null));

    /// <summary>The first table, then each arrow with the table that it leads to. A line may break between them.</summary>
    public static List<string> Steps(Network network, Plan? plan)
    {
        var leaf = Enumerable.Range(0, network.Nodes.Count).FirstOrDefault(node => EdgesAt(network, node).Count() <= 1, -1);
        return leaf < 0 ? [] : Walk(network, new Unwanted(plan), leaf, arrivedBy: null);
    }

    public static string Of(QueryMatch match) => string.Join(" + ", match.KeywordMatches.Select(Of));

    public static string Of(KeywordMatch match) => Of(match, new Unwanted(plan: null));

    private static string Of(KeywordMatch match, Unwanted unwanted)
    {
        string[] parts =
        [
            .. match.ValueMatches.Select(
                value => $"{value.Column}: {(unwanted.Has(match.Table, value) ? "not " : "")}{string.Join(' ', value.Terms)}"),
            .. match.SchemaMatches.Select(
                name => (name.Column.Length > 0 ? $"{name.Column} ≈ " : "≈ ") + string.Join(' ', name.Keywords)),
        ];
        return parts.Length == 0 ? match.Table : $"{match.Table}[{string.Join("; ", parts)}]";
    }

    private static List<string> Walk(Network network, Unwanted unwanted, int node, Edge? arrivedBy)
    {
        var branches = EdgesAt(network, node)
            .Where(edge => !ReferenceEquals(edge, arrivedBy))
            .Select(edge => Walk(network, unwanted, edge.From == node ? edge.To : edge.From, edge))
            .OrderBy(branch => branch.Sum(step => step.Length))
            .ToList();
        foreach (var side in branches.SkipLast(1))
        {
            side[0] = $"({side[0]}";
            side[^1] += ")";
        }

        var arrow = arrivedBy is null ? "" : arrivedBy.To == node ? $"─{KeyOf(arrivedBy)}→ " : $"←{KeyOf(arrivedBy)}─ ";
        var absence = unwanted.Has(node, network.Nodes[node].Table) ? "no " : "";
        return [arrow + absence + Of(network.Nodes[node], unwanted), .. branches.SelectMany(branch => branch)];
    }

    private static string KeyOf(Edge edge) => edge.Columns.Count > 0 ? string.Join(',', edge.Columns) : edge.ForeignKey;

    private static IEnumerable<Edge> EdgesAt(Network network, int node) =>
        network.Edges.Where(edge => edge.From == node || edge.To == node);
}
