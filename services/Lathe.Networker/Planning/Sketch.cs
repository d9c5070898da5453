using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Ranking;

namespace Lathe.Networker.Planning;

/// <summary>A plan in the making, whose nodes are still numbered as in the network.</summary>
/// <param name="Kept">Nodes that must be joined although nothing tests or shows them: "artists with albums".</param>
internal sealed record Sketch(Answer Answer, IReadOnlyList<Test> Tests, IReadOnlyList<int> Kept)
{
    /// <summary>Nodes whose rows give rows of the answer, although nothing of theirs is asked for.</summary>
    public IReadOnlyList<int> Paired { get; init; } = [];

    /// <summary>The first nodes of branches that must have no row.</summary>
    public IReadOnlyList<int> Absent { get; init; } = [];

    /// <summary>The first nodes of branches that may have none.</summary>
    public IReadOnlyList<int> Optional { get; init; } = [];

    /// <summary>The choices that led here.</summary>
    public IReadOnlyList<Feature> Choices { get; init; } = [];

    public IEnumerable<int> ShownNodes => Answer.Values.SelectMany(value => value.Nodes()).Concat(Paired);

    /// <summary>A sketch that gives one value, to be nested in another.</summary>
    public static Sketch Giving(NodeValue value, IEnumerable<Test> tests) =>
        new(new Answer(value.Node, [new Output(value)]), [.. tests], []);

    public Sketch Choosing(string name, string first = "", string second = "") =>
        this with
        {
            Choices = [.. Choices, new Feature(name, first, second)],
        };

    /// <summary>With one test in place of some others.</summary>
    public Sketch Replacing(IEnumerable<Test> old, Test test) =>
        this with
        {
            Tests = [.. Tests.Except(old).Append(test).OrderBy(other => other.Position)],
        };

    public Plan ToPlan(Network network) => ToPlan(network, out _);

    /// <summary>Drops the nodes that nothing needs, and settles the kind of each join.</summary>
    /// <param name="nodes">For each node of the plan, its number in the network.</param>
    public Plan ToPlan(Network network, out List<int> nodes)
    {
        var branches = new Branches(network.Size, network.Edges, Answer.Subject);
        var (shown, needed) = (new bool[network.Size], new bool[network.Size]);
        void Mark(bool[] marks, int node)
        {
            for (marks[node] = true; node != branches.Root; marks[node] = true)
            {
                node = branches.Above(node);
            }
        }

        foreach (var node in ShownNodes.Append(branches.Root))
        {
            Mark(shown, node);
            Mark(needed, node);
        }

        foreach (var node in Tests.Select(test => test.Node).Concat(Kept).Concat(Absent))
        {
            Mark(needed, node);
        }

        var order = nodes = [.. Enumerable.Range(0, network.Size).Where(node => needed[node])];
        var kinds = new JoinKind[network.Size];
        foreach (var node in branches.Nodes.Skip(1))
        {
            var (isOne, isBelowShown) = (branches.JoinAbove(node).Parent == node, shown[branches.Above(node)]);
            kinds[node] =
                Absent.Contains(node) ? JoinKind.NotExists
                : Optional.Contains(node) ? JoinKind.Optional
                : shown[node] || isOne || !isBelowShown ? JoinKind.Inner
                : JoinKind.Exists;
            shown[node] |= kinds[node] == JoinKind.Inner && isBelowShown;
        }

        var keepsNumbers = order.Count == network.Size;
        int Number(int node) => order.IndexOf(node);
        var filters = new Filter?[network.Size];
        foreach (var test in Tests)
        {
            var filter = keepsNumbers ? test.Filter : test.Filter.Renumbered(Number);
            filters[test.Node] = Filter.AllOf([filters[test.Node], filter]);
        }

        JoinKind KindOf(Join join) =>
            kinds[join.Child != branches.Root && branches.JoinAbove(join.Child) == join ? join.Child : join.Parent];
        return new Plan(
            order.ConvertAll(node => new Node(network.Nodes[node].Table, filters[node])),
            [
                .. network
                    .Edges.Where(join => needed[join.Child] && needed[join.Parent])
                    .Select(join => new Join(Number(join.Child), Number(join.Parent), join.Key, KindOf(join))),
            ],
            keepsNumbers ? Answer : Answer.Renumbered(Number)
        );
    }
}
