using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Sentences;

/// <summary>Says which rows a plan is about, from its subject outwards. A key with a role shows which way its join runs.</summary>
internal sealed class RowPhrases(RowFilter filter, Plan plan)
{
    private static readonly string[] Prepositions = ["to", "by", "from", "for", "with", "in", "of", "at", "on"];

    private readonly IndexVersion _version = filter.Index.Version;
    private readonly Branches _branches = Branches.Of(plan);

    public RowFilter Filter => filter;

    public string Describe(int node)
    {
        var tests = new TestPhrases(filter, plan, BareName);
        var parts = Model.Plans.Filter.Conjuncts(plan.Nodes[node].Filter).ToList();
        var name = tests.TakeName(node, parts);
        var isCounted = plan.Answer.Figures.Any(figure => figure.Node == node);
        if (isCounted && name is not null)
        {
            return string.Join(" and ", [$"{Several(node)} called {name}", .. Clauses(node, tests, parts, isOne: false)]);
        }

        var isReferredTo = node != _branches.Root && _branches.JoinAbove(node).Parent == node && !IsLink(_branches.Above(node));
        var isOne = name is not null || (isReferredTo && !isCounted);
        var noun =
            name is not null ? $"the {One(node)} {name}"
            : isOne ? WithArticle(One(node))
            : Several(node);
        return $"{noun} {string.Join(" and ", Clauses(node, tests, parts, isOne))}".TrimEnd();
    }

    /// <summary>The rows that a figure is over, with their conditions unless those have been said.</summary>
    public string Measured(int node) =>
        node != _branches.Root && IsSaidByFigure(node) ? Describe(node) + Through(node) : Several(node);

    public string BareName(Value value) =>
        value switch
        {
            ColumnValue column => Nouns.Of(TableOf(column.Node), column.Column),
            RowValue row => RoleAbove(row.Node) ?? One(row.Node),
            Arithmetic both => $"{BareName(both.Left)} {"+−×"[(int)both.Operation]} {BareName(both.Right)}",
            Period period => $"{period.Unit.ToString().ToLowerInvariant()} of {BareName(period.Column)}",
            NumberLiteral literal => LiteralPhrases.Of(literal.Number),
            _ => "value",
        };

    /// <summary>"Customer country", but not "genre genre name".</summary>
    public string OwnedName(ColumnValue column) =>
        (RoleAbove(column.Node) ?? One(column.Node), BareName(column)) is var (owner, name)
        && name.Contains(owner, StringComparison.Ordinal)
            ? name
            : $"{owner} {name}";

    private static string WithArticle(string noun) => (noun[0] is 'a' or 'e' or 'i' or 'o' ? "an " : "a ") + noun;

    // "Tracks of an album whose…" must not come after "whose…and", where it would read as a part of that clause.
    private IEnumerable<string> Clauses(int node, TestPhrases tests, List<Filter> parts, bool isOne)
    {
        var related = _branches.Below(node).Where(IsWorthSaying).Select(below => Relate(below, isOne)).ToList();
        var first = related.Find(clause =>
            clause.StartsWith("of the ", StringComparison.Ordinal) && clause.EndsWith('”') && !clause.Contains(" whose ")
        );
        var rest = related.Where(clause => !ReferenceEquals(clause, first));
        return tests.Clauses(node, parts, isOne).Prepend(first).Concat(rest).OfType<string>();
    }

    private string Relate(int node, bool isOne)
    {
        var (join, isAbsent) = (_branches.JoinAbove(node), _branches.JoinAbove(node).Kind == JoinKind.NotExists);
        if (IsPassedThrough(node))
        {
            return $"{(isAbsent ? "without" : "with")} {string.Join(" and ", Beyond(node))}";
        }

        var (role, not) = (Nouns.RoleOf(_version, join.Key), isAbsent ? "not " : "");
        if (join.Parent == node && NegatedName(node) is { } unwanted)
        {
            return $"whose {role ?? One(node)} is not {unwanted}";
        }

        var described = Describe(node);
        var words = role?.Split(' ') ?? [];
        var isVerb = words is [_, .., var last] && Prepositions.Contains(last);
        var isParticiple = isVerb && !words[0].EndsWith('s');
        return (join.Parent == node, role) switch
        {
            (true, null) => isAbsent ? $"without {described}" : $"of {described}",
            (true, _) when isParticiple => $"{not}{role} {described}",
            (true, _) when isVerb =>
                $"that {(isAbsent ? "do not " : "")}{(isOne && !isAbsent ? role : role.Remove(words[0].Length - 1, 1))} {described}",
            (true, _) => isAbsent && plan.Nodes[node].Filter is null ? $"with no {role}" : $"whose {role} is {not}{described}",
            (false, null) => $"{(isAbsent ? "without" : "with")} {described}",
            (false, _) when isVerb => $"that {(isAbsent ? "no " : "")}{described} {VerbFor(described, role, isParticiple)}",
            _ => $"that {(isOne ? "is" : "are")} {not}the {role} of {described}",
        };
    }

    private static string VerbFor(string subject, string role, bool isParticiple)
    {
        var isOne = subject.StartsWith("the ", StringComparison.Ordinal);
        return isParticiple ? $"{(isOne ? "is" : "are")} {role}"
            : isOne ? role
            : role.Remove(role.IndexOf(' ') - 1, 1);
    }

    // "Films whose language is not English" reads better than "films of a language whose name is not English".
    private string? NegatedName(int node)
    {
        var isAbsent = _branches.JoinAbove(node).Kind == JoinKind.NotExists;
        List<Filter> parts =
        [
            .. Model.Plans.Filter.Conjuncts(isAbsent ? plan.Nodes[node].Filter : (plan.Nodes[node].Filter as Not)?.Filter),
        ];
        var name = new TestPhrases(filter, plan, BareName).TakeName(node, parts);
        return parts.Count == 0 && !_branches.Below(node).Any(IsWorthSaying) ? name : null;
    }

    private bool IsPassedThrough(int node) =>
        IsLink(node) && plan.Nodes[node].Filter is null && _branches.Below(node).Any(IsWorthSaying);

    /// <summary>The nodes that a link leads to, perhaps through further links.</summary>
    private IEnumerable<string> Beyond(int link) =>
        _branches
            .Below(link)
            .Where(IsWorthSaying)
            .SelectMany(node =>
            {
                var role = Nouns.RoleOf(_version, _branches.JoinAbove(node).Key);
                var not = _branches.JoinAbove(node).Kind == JoinKind.NotExists ? "no " : "";
                return IsPassedThrough(node) && not == ""
                    ? Beyond(node)
                    : [not + Describe(node) + (role is null ? Through(node) : $" as {role}")];
            });

    /// <summary>Names the links on the way to a node, where another way would also lead there: the cast, not the crew.</summary>
    private string Through(int node)
    {
        var links = _branches.PathUp(node).Skip(1).TakeWhile(IsLink).Reverse().ToList();
        if (links is [var link] && link != _branches.Root)
        {
            var (start, end) = (plan.Nodes[_branches.Above(link)].Table, plan.Nodes[node].Table);
            var ways = _version
                .Graph.KeysTo(start)
                .Count(key => _version.Graph.KeysOf(key.Child).Any(other => other != key && other.Parent == end));
            links = ways > 1 ? links : [];
        }

        return links.Count == 0 ? "" : $" (through {Nouns.List(links.Select(Several))})";
    }

    // In a grouped answer, a table that only supplies a group or a figure is named there.
    private bool IsWorthSaying(int node) =>
        !plan.Answer.IsGrouped
        || !_branches.IsVisible(node)
        || _branches
            .Branch(node)
            .Any(inside => !IsInsideFigure(inside) && (plan.Nodes[inside].Filter is not null || !_branches.IsVisible(inside)))
        || !plan.Answer.Values.SelectMany(value => value.Nodes()).Intersect(_branches.Branch(node)).Any();

    private bool IsInsideFigure(int node) => _branches.PathUp(node).Any(IsSaidByFigure);

    private bool IsSaidByFigure(int node) =>
        plan.Answer.Figures.Any(figure => figure.Node == node)
        && _branches.PathUp(node).Skip(1).All(above => plan.Nodes[above].Filter is null && _branches.Below(above).Count() == 1);

    private string? RoleAbove(int node) =>
        node != _branches.Root
        && _branches.JoinAbove(node) is var join
        && join.Parent == node
        && Nouns.RoleOf(_version, join.Key) is { } role
        && !Prepositions.Contains(role.Split(' ')[^1])
            ? role
            : null;

    private bool IsLink(int node) => _version.Profile[plan.Nodes[node].Table].IsLink;

    private string One(int node) => Nouns.One(_version, TableOf(node));

    private string Several(int node) => Nouns.Several(_version, TableOf(node));

    private Table TableOf(int node) => _version.Schema.Tables[plan.Nodes[node].Table];
}
