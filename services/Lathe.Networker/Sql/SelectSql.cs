using Lathe.Databases;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Networks;

namespace Lathe.Networker.Sql;

/// <summary>Writes a plan's answer: its columns, groups, order and limit.</summary>
internal sealed class SelectSql
{
    private readonly SqlDialect _dialect;
    private readonly Answer _answer;
    private readonly ValueSql _values;

    /// <summary>Everything from FROM to HAVING.</summary>
    private readonly string _body;

    public SelectSql(StatementParts statement, Plan plan, Func<int, int[]?> narrowed)
    {
        var from = new FromSql(statement, plan, narrowed);
        (_dialect, _answer, _values) = (statement.Dialect, plan.Answer, from.Values);

        // A row with no value is not among the greatest or the least.
        var ranked = _answer is { Limit: not null, Order: [var first, ..] } ? first.Value : null;
        string[] HasValue(bool isFigure) => ranked is null or Figure { Kind: FigureKind.Count } || GroupSql.HasFigure(ranked) != isFigure
            ? []
            : [$"{_values.Ordered(ranked)} IS NOT NULL"];

        _body = from.Write(HasValue(isFigure: false), _values.Lookups);
        if (_answer.IsGrouped)
        {
            _body = new GroupSql(statement, plan, _values).Write(_body);
            string[] having = [.. Filter.Conjuncts(_answer.GroupFilter).Select(from.Filters.Write), .. HasValue(isFigure: true)];
            _body += having.Length == 0 ? "" : $"\nHAVING {string.Join(" AND ", having)}";
        }
    }

    private string OrderKeys =>
        string.Join(", ", _answer.Order.Select(key => _dialect.OrderKey(_values.Ordered(key.Value), key.IsDescending)));

    public string Whole()
    {
        // A row is shown only in a nested plan, to be sought by its key.
        var columns = _answer.Shown
            .SelectMany(output => output.Value is RowValue row
                ? _values.Identity(row.Node).Select(sql => (Sql: sql, Label: ""))
                : [(Sql: _values.Stored(output.Value), output.Label)])
            .ToList();
        if (_answer.Limit is not { } limit)
        {
            var select = string.Join(", ", columns.Select(column => Labelled(column.Sql, column.Label)));
            return $"SELECT {select}\n{_body}{(_answer.Order.Count == 0 ? "" : $"\nORDER BY {OrderKeys}")}";
        }

        var labels = columns.Select((column, place) => column.Label.Length == 0 ? $"c{place + 1}" : column.Label).ToList();
        var place = "place";
        while (labels.Contains(place, StringComparer.OrdinalIgnoreCase))
        {
            place += "_";
        }

        var inner = Ranked(columns.Zip(labels, (column, label) => Labelled(column.Sql, label)), place);
        return $"SELECT {string.Join(", ", labels.Select(_dialect.Name))}\nFROM {inner}\nWHERE {place} <= {limit}\nORDER BY {place}";
    }

    // Rows that tie are put in the order of their cells, so that pages neither overlap nor leave a gap.
    public string Page(int offset, int size)
    {
        var shown = _answer.Shown.Select((output, place) => (output.Value, Name: $"c{place + 1}")).ToList();
        var returned = shown.ConvertAll(column => _dialect.Returned($"ranked.{column.Name}", _values.StoredColumnOf(column.Value)));
        var ties = shown.Select((column, place) =>
            _values.StoredColumnOf(column.Value) is { Type: not (ColumnType.Integer or ColumnType.Decimal) }
                ? returned[place]
                : $"ranked.{column.Name}");
        string[] order = _answer.Order.Count == 0 ? [.. ties] : ["place", .. ties];
        return $"SELECT {string.Join(", ", returned)}, {_dialect.Returned("COUNT(*) OVER ()", null)}\n"
            + $"FROM {Ranked(shown.Select(column => $"{_values.Stored(column.Value)} AS {column.Name}"), "place")}\n"
            + (_answer.Limit is { } limit ? $"WHERE place <= {limit}\n" : "")
            + $"ORDER BY {string.Join(", ", order)}\nLIMIT {size} OFFSET {offset}";
    }

    private string Ranked(IEnumerable<string> columns, string place)
    {
        var rank = _answer.Order.Count == 0 ? "" : $",\n  RANK() OVER (ORDER BY {OrderKeys}) AS {place}";
        return $"({StatementParts.Indented($"\nSELECT {string.Join(", ", columns)}{rank}\n{_body}")}) AS ranked";
    }

    private string Labelled(string sql, string label) =>
        label.Length == 0 || sql.EndsWith($".{_dialect.Name(label)}", StringComparison.Ordinal) && !sql.Contains('(')
            ? sql
            : $"{sql} AS {_dialect.Name(label)}";
}
