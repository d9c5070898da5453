using Lathe.Databases;
using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Networker.Networks;
using Lathe.Networker.Probing;
using Lathe.Networker.Results;
using Lathe.Text;

namespace Lathe.Networker.Sql;

internal sealed record Statement(string Text, bool IsApproximate);

/// <summary>Translates a network into a statement that stands alone and reads like one that a person would keep.</summary>
internal sealed class SqlWriter
{
    private const int MostKeysListed = 40;

    private readonly IndexReader _index;
    private readonly Network _network;
    private readonly SqlDialect _dialect;
    private readonly HashSet<string> _taken = [];
    private readonly string[] _aliases;
    private bool _isApproximate;

    public SqlWriter(IndexReader index, Network network)
    {
        (_index, _network, _dialect) = (index, network, SqlDialect.Of(index.Schema));
        _aliases = Array.ConvertAll(network.Nodes, node => NewAlias(index.Schema.Tables[node.Table]));
    }

    /// <param name="rowsOf">The rows that a node may take, for where words cannot be stated exactly.</param>
    public Statement Select(IReadOnlyList<Output> outputs, Func<int, int[]> rowsOf)
    {
        var lookups = outputs.Where(output => output.Lookup is not null)
            .DistinctBy(output => (output.Node, output.Lookup))
            .ToDictionary(output => (output.Node, Key: output.Lookup!), output => NewAlias(output.Table));
        var columns = outputs.Select(output =>
            ColumnSql(output.Lookup is null ? _aliases[output.Node] : lookups[(output.Node, output.Lookup)], output.Column)
            + (output.Label == output.Column.Name ? "" : $" AS {_dialect.Name(output.Label)}"));
        var leftJoins = lookups.Select(lookup =>
            $"LEFT {Join(lookup.Key.Key.Parent, lookup.Value, lookup.Key.Key, _aliases[lookup.Key.Node], lookup.Value)}");

        var text = string.Join('\n', [$"SELECT {string.Join(", ", columns)}", .. From(), .. leftJoins, .. Where(rowsOf)]);
        return new Statement(text + ";", _isApproximate);
    }

    /// <summary>The paper's probe: is there any row?</summary>
    public string Probe(Func<int, int[]> rowsOf) => string.Join('\n', ["SELECT 1", .. From(), .. Where(rowsOf), "LIMIT 1"]);

    private IEnumerable<string> From()
    {
        yield return $"FROM {_dialect.From(TableOf(0))} AS {_aliases[0]}";
        var reached = new List<int> { 0 };
        for (var next = 0; next < reached.Count; next++)
        {
            foreach (var edge in _network.EdgesAt(reached[next]).Where(edge => !reached.Contains(edge.OtherEnd(reached[next]))))
            {
                var node = edge.OtherEnd(reached[next]);
                reached.Add(node);
                yield return Join(
                    _network.Nodes[node].Table,
                    _aliases[node],
                    edge.Key,
                    _aliases[edge.Child],
                    _aliases[edge.Parent]);
            }
        }
    }

    // The parent's column is on the left because SQLite compares by the left one's collation, and a key by its parent's.
    private string Join(int table, string alias, ForeignKey key, string childAlias, string parentAlias)
    {
        var (child, parent) = (_index.Schema.Tables[key.Child], _index.Schema.Tables[key.Parent]);

        // The index compares keys as text, and SQLite, where their declared types differ, by rules of its own.
        _isApproximate |= _index.Schema.Engine == nameof(Engine.Sqlite) && key.ParentColumns.Zip(key.ChildColumns).Any(pair =>
            (parent.Columns[pair.First].Type, parent.Columns[pair.First].SqlType == "")
            != (child.Columns[pair.Second].Type, child.Columns[pair.Second].SqlType == ""));
        var pairs = key.ParentColumns.Zip(key.ChildColumns, (parentColumn, childColumn) =>
            $"{ColumnSql(parentAlias, parent.Columns[parentColumn])} = {ColumnSql(childAlias, child.Columns[childColumn])}");
        return $"JOIN {_dialect.From(_index.Schema.Tables[table])} AS {alias} ON {string.Join(" AND ", pairs)}";
    }

    private List<string> Where(Func<int, int[]> rowsOf)
    {
        var nodes = Enumerable.Range(0, _network.Size);
        var differentRows =
            from second in nodes
            from first in Enumerable.Range(0, second)
            where _network.Nodes[first].Table == _network.Nodes[second].Table
            select $"{Identity(first)} <> {Identity(second)}";
        return nodes.SelectMany(node => Conditions(node, rowsOf)).Concat(differentRows)
            .Select((condition, position) => $"{(position == 0 ? "WHERE" : "  AND")} {condition}")
            .ToList();
    }

    private List<string> Conditions(int node, Func<int, int[]> rowsOf)
    {
        var (match, table) = (_network.Nodes[node], TableOf(node));
        IEnumerable<Condition> Of(ValueMatch value)
        {
            var column = table.Columns[value.Column];
            return value.Phrases.Select(new WordCondition(_index.Version, table, column, ColumnSql(_aliases[node], column)).For);
        }

        var conditions = match.Values.SelectMany(Of)
            .Concat(match.Excluded.SelectMany(Of).Select(condition => condition with { Sql = $"({condition.Sql}) IS NOT TRUE" }))
            .ToList();
        if (!conditions.TrueForAll(condition => condition.IsExact))
        {
            if (table.HasKey && rowsOf(node) is { Length: <= MostKeysListed } rows)
            {
                // There are rows only if the terms are the index's own, and those cannot end a comment.
                var terms = string.Join(' ', match.Values.SelectMany(value => value.Terms));
                return [rows.Length == 0 ? "FALSE" : $"{KeyList(node, rows)} /* {terms} */"];
            }

            _isApproximate = true;
        }

        return [.. conditions.Select(condition => condition.Sql).Distinct()];
    }

    private string KeyList(int node, int[] rows)
    {
        var table = TableOf(node);
        var columns = table.Key.Select(id => table.Columns[id]).ToList();
        var keys = Array.ConvertAll(rows, row => _index.Keys(table.Id).KeyOf(row).Zip(columns, KeyLiteral).ToList());
        var names = columns.ConvertAll(column => _index.Schema.Engine == nameof(Engine.Sqlite) && !IsNumeric(column)
            ? _dialect.Text(ColumnSql(_aliases[node], column), column)
            : ColumnSql(_aliases[node], column));
        return names is [var only]
            ? $"{only} IN ({string.Join(", ", keys.Select(key => key[0]))})"
            : $"({string.Join(" OR ", keys.Select(IsKey))})";

        string IsKey(List<string> key) => string.Join(" AND ", names.Zip(key, (name, value) => $"{name} = {value}"));
    }

    private string KeyLiteral(string value, Column column) =>
        IsNumeric(column) && Numbers.IsNumber(value) ? value : _dialect.Literal(value);

    // PostgreSQL would widen a real to compare it with a bare decimal, but reads a string as the column's own type.
    private bool IsNumeric(Column column) =>
        column.Type == ColumnType.Integer || (column.Type == ColumnType.Decimal && _index.Schema.Engine == nameof(Engine.Sqlite));

    private string Identity(int node) => TableOf(node) switch
    {
        { HasKey: false } table => _dialect.Address(table, _aliases[node]),
        { Key: [var only] } table => ColumnSql(_aliases[node], table.Columns[only]),
        var table => $"({string.Join(", ", table.Key.Select(id => ColumnSql(_aliases[node], table.Columns[id])))})",
    };

    private string NewAlias(Table table)
    {
        var initials = string.Concat(Identifiers.Split(table.Name).Select(word => word[0]).Where(char.IsAsciiLetter));
        var stem = initials.Length == 0 ? "t" : initials;
        var alias = stem;
        for (var number = 2; _dialect.Name(alias) != alias || !_taken.Add(alias); number++)
        {
            alias = $"{stem}{number}";
        }

        return alias;
    }

    private string ColumnSql(string alias, Column column) => $"{alias}.{_dialect.Name(column.Name)}";

    private Table TableOf(int node) => _index.Schema.Tables[_network.Nodes[node].Table];
}
