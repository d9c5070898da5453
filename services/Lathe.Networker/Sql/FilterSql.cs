using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Sql;

/// <summary>Writes the filters of one plan.</summary>
internal sealed class FilterSql(StatementParts statement, ValueSql values)
{
    private readonly WordsSql _words = new(statement, values);

    private SqlDialect Dialect => statement.Dialect;

    /// <summary>A node's filter, as conditions that must all hold.</summary>
    /// <param name="narrowed">Rows of the node that include all those that take part, if they are known.</param>
    public IEnumerable<string> OfNode(int node, Filter? filter, int[]? narrowed)
    {
        var parts = Filter.Conjuncts(filter).ToLookup(part => part is Words or Not { Filter: Words });
        var listed = _words.AsKeys(node, [.. parts[true]], narrowed);
        return (listed is null ? parts[true].SelectMany(Conditions) : [listed]).Concat(parts[false].Select(Write)).Distinct();
    }

    public string Write(Filter filter) => filter switch
    {
        Words words => string.Join(" AND ", _words.Conditions(words)),
        Compare compare => Write(compare),
        IsNull test => IsNull(test.Column, isNull: true),
        TextPart part =>
            Dialect.HasPart(TextOf(part.Column), part.Place, RowFilter.LowerCase(statement.Version.Schema, part.Text)),
        Among among => $"{values.Strict(among.Value)} IN ({values.Subquery(among.Plan)})",
        Not { Filter: IsNull test } => IsNull(test.Column, isNull: false),
        Not not => $"({Write(not.Filter)}) IS NOT TRUE",
        Any any => $"({string.Join(" OR ", any.Filters.Select(Write))})",
        _ => string.Join(" AND ", Filter.Conjuncts(filter).Select(Write)),
    };

    private IEnumerable<string> Conditions(Filter filter) => filter is Words words ? _words.Conditions(words) : [Write(filter)];

    private string Write(Compare compare)
    {
        var sign = compare.Operator switch
        {
            Operator.Less => "<",
            Operator.AtMost => "<=",
            Operator.Greater => ">",
            Operator.AtLeast => ">=",
            _ => "=",
        };
        return compare switch
        {
            { Left: ColumnValue flag, Operator: Operator.Equal, Right: NumberLiteral { Number: 0 or 1 } literal }
                when values.ColumnOf(flag).Type == ColumnType.Boolean =>
                Dialect.HasFlag(values.Stored(flag), values.ColumnOf(flag), values.TypingOf(flag), literal.Number == 1),
            { Right: MomentLiteral literal } =>
                $"{values.Typed(compare.Left)} {sign} {Dialect.MomentLiteral(literal.Moment, ColumnIn(compare.Left))}",
            { Left: ColumnValue column, Right: TextLiteral } => $"{TextOf(column)} {sign} {values.Typed(compare.Right)}",
            { Right: Nested } => $"{values.Ordered(compare.Left)} {sign} {values.Typed(compare.Right)}",
            _ => $"{values.Typed(compare.Left)} {sign} {values.Typed(compare.Right)}",
        };
    }

    private string IsNull(ColumnValue column, bool isNull)
    {
        var typing = values.TypingOf(column);
        var sql = typing.Kind == ValueKind.Text && values.ColumnOf(column).Type == ColumnType.Text
            ? $"NULLIF({TextOf(column)}, '')"
            : Dialect.WithoutBlanks(values.Stored(column), typing);
        return $"{sql} IS {(isNull ? "" : "NOT ")}NULL";
    }

    private string TextOf(ColumnValue column) => Dialect.Text(values.Stored(column), values.ColumnOf(column));

    private Column ColumnIn(Value value) => values.ColumnOf(value.Parts().OfType<ColumnValue>().First());
}
