using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Networker.Sql;

/// <summary>Writes a plan's FROM and WHERE. A branch that only filters becomes a subquery, so it cannot repeat a row.</summary>
internal sealed class FromSql
{
    private readonly StatementParts _statement;
    private readonly Plan _plan;
    private readonly Func<int, int[]?> _narrowed;
    private readonly Branches _branches;
    private readonly OwnerSql _owners;

    public FromSql(StatementParts statement, Plan plan, Func<int, int[]?> narrowed)
    {
        (_statement, _plan, _narrowed, _branches) = (statement, plan, narrowed, Branches.Of(plan));
        _owners = new OwnerSql(statement, On);
        Values = new ValueSql(statement, plan);
        Filters = new FilterSql(statement, Values);
    }

    public ValueSql Values { get; }

    public FilterSql Filters { get; }

    /// <param name="more">Further conditions.</param>
    /// <param name="lookups">The rows that are joined only to be named.</param>
    public string Write(IEnumerable<string> more, IEnumerable<KeyValuePair<(int Node, ForeignKey Key), string>> lookups)
    {
        var members = Members(_branches.Root);
        var optional = Hanging(members, JoinKind.Optional).Select(LeftJoin);
        var named = lookups.Select(lookup => LookUp(lookup.Key.Node, lookup.Key.Key, lookup.Value));
        return string.Join(
            '\n', [$"FROM {Joined(members)}", .. optional, .. named, .. Where([.. Conditions(members, []), .. more])]);
    }

    private static IEnumerable<string> Where(IEnumerable<string> conditions) =>
        conditions.Select((condition, position) => $"{(position == 0 ? "WHERE" : "  AND")} {condition}");

    /// <summary>A node, and those that are joined with it in one FROM.</summary>
    private List<int> Members(int top)
    {
        var onlyFilters = !_branches.IsVisible(top);
        var members = new List<int> { top };
        for (var next = 0; next < members.Count; next++)
        {
            members.AddRange(_branches.Below(members[next]).Where(node =>
                KindOf(node) == JoinKind.Inner || (onlyFilters && KindOf(node) == JoinKind.Exists)));
        }

        return members;
    }

    private List<int> Hanging(List<int> members, JoinKind kind) =>
        [.. members.SelectMany(_branches.Below).Where(node => KindOf(node) == kind && !members.Contains(node))];

    private string Joined(List<int> members) => string.Join(
        '\n', members.Select((node, place) => place == 0 ? NodeAs(node) : $"JOIN {NodeAs(node)} ON {On(node)}"));

    private string LeftJoin(int top)
    {
        var members = Members(top);
        var tables = members.Count == 1 ? Joined(members) : $"({StatementParts.Indented(Joined(members))})";
        return $"LEFT JOIN {tables} ON {string.Join(" AND ", [On(top), .. Conditions(members, [])])}";
    }

    private string LookUp(int node, ForeignKey key, string alias)
    {
        var owned = _owners.IsOwnerKey(key) ? [] : _owners.Conditions(key.Parent, alias);
        var on = string.Join(" AND ", [On(key, Values.AliasOf(node), alias), .. owned]);
        return $"LEFT JOIN {TableAs(key.Parent, alias)} ON {on}";
    }

    // A row that is joined to its owner needs no condition of its own.
    private IEnumerable<string> Owned(List<int> members) => members
        .Where(node =>
            !_plan.Joins.Any(join => join.Child == node && members.Contains(join.Parent) && _owners.IsOwnerKey(join.Key)))
        .SelectMany(node => _owners.Conditions(_plan.Nodes[node].Table, Values.AliasOf(node)));

    /// <param name="outer">The nodes of the statement around these.</param>
    private List<string> Conditions(List<int> members, List<int> outer)
    {
        var filters = members.Order().SelectMany(node =>
            Filters.OfNode(node, _plan.Nodes[node].Filter, _branches.IsRequired(node) ? _narrowed(node) : null));
        var differentRows =
            from second in members
            from first in outer.Concat(members.Where(first => first < second))
            where AreNamesakes(first, second)
            select $"{Values.Typed(new RowValue(first))} <> {Values.Typed(new RowValue(second))}";
        var present = Together(Hanging(members, JoinKind.Exists)).Select(tops => Exists(tops, members));
        var absent = Hanging(members, JoinKind.NotExists).Select(top => $"NOT {Exists([top], [])}");
        return [.. Owned(members), .. filters, .. differentRows, .. present, .. absent];
    }

    // Branches with a table in common share one subquery, which can then say that their rows differ.
    private List<List<int>> Together(List<int> tops)
    {
        var groups = new List<List<int>>();
        foreach (var top in tops)
        {
            var related = groups.FindAll(group =>
                group.SelectMany(Members).Any(first => Members(top).Exists(second => AreNamesakes(first, second))));
            groups.RemoveAll(related.Contains);
            groups.Add([.. related.SelectMany(group => group), top]);
        }

        return groups;
    }

    private string Exists(List<int> tops, List<int> outer)
    {
        var branches = tops.ConvertAll(Members);
        var conditions = tops.Select(On).Concat(Conditions([.. branches.SelectMany(members => members)], outer));
        string[] lines = ["", $"SELECT 1 FROM {string.Join("\nCROSS JOIN ", branches.Select(Joined))}", .. Where(conditions)];
        return $"EXISTS ({StatementParts.Indented(string.Join('\n', lines))})";
    }

    private bool AreNamesakes(int first, int second) =>
        _plan.Nodes[first].Table == _plan.Nodes[second].Table && _branches.IsRequired(first) && _branches.IsRequired(second);

    private JoinKind KindOf(int node) => _branches.JoinAbove(node).Kind;

    private string NodeAs(int node) => TableAs(_plan.Nodes[node].Table, Values.AliasOf(node));

    private string TableAs(int table, string alias) =>
        $"{_statement.From(_statement.Version.Schema.Tables[table])} AS {alias}";

    private string On(int node)
    {
        var join = _branches.JoinAbove(node);
        return On(join.Key, Values.AliasOf(join.Child), Values.AliasOf(join.Parent));
    }

    private string On(ForeignKey key, string childAlias, string parentAlias)
    {
        var (dialect, tables) = (_statement.Dialect, _statement.Version.Schema.Tables);
        var conditions = new List<string>();
        foreach (var (parentId, childId) in key.ParentColumns.Zip(key.ChildColumns))
        {
            var (parent, child) = (tables[key.Parent].Columns[parentId], tables[key.Child].Columns[childId]);
            _statement.IsApproximate |= !dialect.JoinsExactly(parent, child);
            conditions.Add(dialect.Joins(
                $"{parentAlias}.{dialect.Name(parent.Name)}", parent, $"{childAlias}.{dialect.Name(child.Name)}", child));
        }

        if (key.Guard is { } guard)
        {
            var type = tables[key.Child].Columns[guard.Column];
            var column = dialect.Strictly($"{childAlias}.{dialect.Name(type.Name)}", type);
            conditions.Add($"{column} = {dialect.KeyLiteral(guard.Value, type)}");
        }

        return string.Join(" AND ", conditions);
    }
}
