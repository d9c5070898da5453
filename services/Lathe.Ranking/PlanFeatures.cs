using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Plans;

namespace Lathe.Ranking;

/// <summary>What a plan's own shape says for it and against it, whatever its words were.</summary>
public static class PlanFeatures
{
    /// <param name="network">Its first nodes are the plan's.</param>
    public static void Add(Features features, IndexVersion version, Plan plan, Network network)
    {
        var (answer, branches) = (plan.Answer, Branches.Of(plan));
        var figures = answer.IsGrouped ? answer.Figures.ToList() : [];
        var (shown, used) = (NodesOf(answer.Shown.Select(output => output.Value)), NodesOf(answer.Values));
        var form =
            figures.Count > 0 ? (answer.Groups.Count > 0 ? "groups" : "figure")
            : answer.IsGrouped ? "values"
            : "rows";
        var order = answer.Limit switch
        {
            null => answer.Order.Count > 0 ? "ordered" : "",
            1 => "extreme",
            _ => "top",
        };
        features.Add("answer", form, order);
        features.Add("answer-nodes", form, Features.Step(network.Size, 5));
        features.Add("answer-columns", form, Features.Step(answer.Shown.Count(output => output.Value is ColumnValue), 3));
        foreach (var node in branches.Nodes)
        {
            var place =
                node == branches.Root ? "subject"
                : branches.IsMany(node) ? "many"
                : "one";
            var role =
                figures.Exists(figure => figure.Node == node) ? "measured"
                : shown.Contains(node) ? "shown"
                : used.Contains(node) ? "ordering"
                : RoleOfUnseen(plan, branches, node);
            features.Add("node", role + "-" + place, WordsOf(network.Nodes[node]));

            // A row that the query names is seldom what it asks to have counted or listed.
            var naming = version.Profile[plan.Nodes[node].Table].NamingColumns;
            var isNamedRow = plan.Nodes[node]
                .Filter?.Parts()
                .Any(part => part is Words { IsWhole: true } words && naming.Contains(words.Column.Column));
            features.AddIf(isNamedRow == true, "named-row", role + "-" + place, form + order);
        }

        foreach (var figure in figures)
        {
            AddFigure(features, version, plan, figure);
        }

        foreach (var group in answer.Groups.OfType<ColumnValue>())
        {
            var table = plan.Nodes[group.Node].Table;
            var isOwn = figures.Exists(figure => figure.Node == group.Node);
            var isUnique = version.Manifest.Tables[table].Columns[group.Column].Distinct >= 1;
            features.Add(
                "group-column",
                $"{version.Profile[table].Kinds[group.Column]}",
                (isOwn ? "own" : "other") + (isUnique ? "-unique" : "")
            );
        }

        foreach (var key in answer.Order.Select(key => key.Value).OfType<ColumnValue>())
        {
            features.Add(
                "order-of",
                key.Node == branches.Root ? "subject"
                    : branches.IsMany(key.Node) ? "many"
                    : "one",
                order
            );
        }
    }

    /// <summary>What the data says: whether the plan has rows, and whether its conditions leave any out.</summary>
    /// <param name="tuples">How many were seen, of the first few dozen.</param>
    /// <param name="idleFilters">Filters that every row of their table passes.</param>
    public static void AddOutcome(Features features, Plan plan, int tuples, int idleFilters)
    {
        var tests = plan.Filters().Where(part => part is not (All or Any or Words)).ToList();
        var cause = plan.Joins.Any(join => join.Kind == JoinKind.NotExists)
            ? "absence"
            : tests.FirstOrDefault() switch
            {
                null => plan.Filters().Any() ? "words" : "join",
                Compare { Right: TextLiteral } => "text",
                Compare { Operator: Operator.Equal } => "equal",
                var other => other.GetType().Name,
            };
        features.AddIf(tuples == 0, "none");
        features.AddIf(tuples == 0, "none", cause);
        features.AddIf(tuples == 0, "none-nodes", Features.Step(plan.Size, 4));
        features.AddIf(tuples == 1 && (plan.Answer.Order.Count > 0 || plan.Answer.Groups.Count > 0), "one-row-to-arrange");
        features.Add("idle-filter", cause, value: idleFilters);
    }

    private static void AddFigure(Features features, IndexVersion version, Plan plan, Figure figure)
    {
        var profile = version.Profile[plan.Nodes[figure.Node].Table];
        var sort =
            profile.IsLink ? "link"
            : profile.NamingColumns.Count == 0 ? "fact"
            : "thing";
        var kind = figure is { Kind: FigureKind.Count, Of: not null } ? "Distinct" : $"{figure.Kind}";
        features.Add("figure-of", kind, sort);
        features.Add("figure-centrality", kind, value: profile.Centrality / 2);
        foreach (var node in plan.Answer.Groups.SelectMany(group => group.Nodes()).Distinct())
        {
            // A figure over one row in each group says nothing.
            var fromGroup = new Branches(plan.Size, plan.Joins, node);
            var isMany = fromGroup
                .PathUp(figure.Node)
                .Any(step =>
                    fromGroup.JoinAbove(step) is var join && join.Child == step && !version.Manifest.Joins[join.Key.Id].IsUnique
                );
            var relation =
                node == figure.Node ? "own"
                : isMany ? "many"
                : "one";
            features.Add("figure-in-group", kind, relation + (plan.Answer.Groups.Contains(new RowValue(node)) ? "-row" : ""));
            features.Add("figure-steps", kind, Features.Step(fromGroup.PathUp(figure.Node).Count(), 4));
        }
    }

    private static List<int> NodesOf(IEnumerable<Value> values) => [.. values.SelectMany(value => value.Nodes())];

    private static string RoleOfUnseen(Plan plan, Branches branches, int node) =>
        plan.Nodes[node].Filter is not null ? "tested"
        : branches.Below(node).Any() ? "between"
        : branches.IsRequired(node) ? "idle"
        : "absent";

    private static string WordsOf(KeywordMatch match) =>
        match.Names.Any(name => name.Column is null) ? "table-named"
        : match.Names.Count > 0 ? "column-named"
        : match.SelectsRows ? "value"
        : match.Cues.Count > 0 ? "cue"
        : "free";
}
