using System.Globalization;
using Lathe.Databases;
using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Networker.Sql;

/// <summary>Writes the values of one plan, and knows the alias of each of its nodes.</summary>
internal sealed class ValueSql
{
    private readonly StatementParts _statement;
    private readonly Plan _plan;
    private readonly string[] _aliases;
    private readonly Dictionary<(int Node, ForeignKey Key), string> _lookups = [];

    public ValueSql(StatementParts statement, Plan plan)
    {
        (_statement, _plan) = (statement, plan);
        _aliases = [.. plan.Nodes.Select(node => statement.NewAlias(statement.Version.Schema.Tables[node.Table]))];
        foreach (var lookup in plan.Answer.Shown.Select(output => output.Value).OfType<Lookup>())
        {
            if (!_lookups.ContainsKey((lookup.Node, lookup.Key)))
            {
                _lookups[(lookup.Node, lookup.Key)] = statement.NewAlias(statement.Version.Schema.Tables[lookup.Key.Parent]);
            }
        }
    }

    public IReadOnlyDictionary<(int Node, ForeignKey Key), string> Lookups => _lookups;

    /// <summary>Set once the values come from an inner statement, or from a figure, rather than from the tables.</summary>
    public Func<Value, string?> Replacement { get; set; } = _ => null;

    private SqlDialect Dialect => _statement.Dialect;

    public string AliasOf(int node) => _aliases[node];

    public Table TableOf(int node) => _statement.Version.Schema.Tables[_plan.Nodes[node].Table];

    public Column ColumnOf(ColumnValue value) => TableOf(value.Node).Columns[value.Column];

    public Typing TypingOf(ColumnValue value) => _statement.Version.TypingOf(_plan.Nodes[value.Node].Table, value.Column);

    /// <summary>The column behind a value that is shown just as it is stored.</summary>
    public Column? StoredColumnOf(Value value) => value switch
    {
        ColumnValue column => ColumnOf(column),
        Lookup lookup => _statement.Version.Schema.Tables[lookup.Key.Parent].Columns[lookup.Column],
        _ => null,
    };

    /// <summary>A value as it is shown or grouped by.</summary>
    public string Stored(Value value) => Replacement(value) ?? value switch
    {
        ColumnValue column => Dialect.Reference(_aliases[column.Node], TableOf(column.Node), ColumnOf(column)),
        Lookup lookup => Dialect.Reference(
            _lookups[(lookup.Node, lookup.Key)], _statement.Version.Schema.Tables[lookup.Key.Parent], StoredColumnOf(lookup)!),
        _ => Typed(value),
    };

    /// <summary>The same, so that two different texts never count as one.</summary>
    public string Strict(Value value) =>
        StoredColumnOf(value) is { } column ? Dialect.Strictly(Stored(value), column) : Stored(value);

    /// <summary>A value as it is compared, added up or ordered by.</summary>
    public string Typed(Value value) => value switch
    {
        ColumnValue column => TypingOf(column) switch
        {
            { Kind: ValueKind.Number } typing => Dialect.Number(Stored(column), ColumnOf(column), typing),
            { Kind: ValueKind.Moment } typing => Dialect.Moment(Stored(column), ColumnOf(column), typing),
            _ => Dialect.Text(Stored(column), ColumnOf(column)),
        },
        _ when Replacement(value) is { } replaced => replaced,
        RowValue row => Identity(row.Node) is [var only] ? only : $"({string.Join(", ", Identity(row.Node))})",
        Period period => Dialect.Period(Typed(period.Column), ColumnOf(period.Column), period.Unit),
        Arithmetic both => Dialect.Exact(
            $"({Operand(both.Left)} {SignOf(both.Operation)} {Operand(both.Right)})", ScaleOf(both)),
        NumberLiteral literal => literal.Number.ToString("0.############################", CultureInfo.InvariantCulture),
        TextLiteral literal => Dialect.Literal(literal.Text),
        Nested nested => $"({Subquery(nested.Plan)})",
        _ => Stored(value),
    };

    /// <summary>The same, except that a date which sorts as it is stored is left so, and so is shown as it is stored.</summary>
    public string Ordered(Value value) =>
        value is ColumnValue column
        && TypingOf(column) is { Kind: ValueKind.Moment, Storage: Storage.Native or Storage.Text } typing
            ? Dialect.WithoutBlanks(Stored(column), typing)
            : Typed(value);

    /// <summary>The expressions that tell a node's rows apart.</summary>
    public List<string> Identity(int node) => TableOf(node) is { HasKey: true } table
        ? [.. table.Key.Select(column => Stored(new ColumnValue(node, column)))]
        : [_statement.Address(TableOf(node), _aliases[node])];

    public string Subquery(Plan nested) =>
        StatementParts.Indented("\n" + new SelectSql(_statement, nested, _ => null).Whole());

    /// <summary>The most digits that a number has after the point, if that is known.</summary>
    public int? ScaleOf(Value value) => value switch
    {
        ColumnValue column => TypingOf(column).Scale,
        NumberLiteral literal => literal.Number.Scale,
        Arithmetic { Operation: Operation.Multiply } both => ScaleOf(both.Left) + ScaleOf(both.Right),
        Arithmetic both when ScaleOf(both.Left) is { } left && ScaleOf(both.Right) is { } right => Math.Max(left, right),
        _ => null,
    };

    private string Operand(Value value) =>
        value is ColumnValue column ? Dialect.Operand(Typed(value), ColumnOf(column)) : Typed(value);

    private static char SignOf(Operation operation) => operation switch
    {
        Operation.Add => '+',
        Operation.Subtract => '-',
        _ => '*',
    };
}
