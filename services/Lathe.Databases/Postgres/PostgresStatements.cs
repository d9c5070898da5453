using Lathe.Model.Schema;
using Lathe.Text;
using Npgsql;
using NpgsqlTypes;

namespace Lathe.Databases.Postgres;

/// <summary>The statements that read rows. Scans and fetches share their expressions, and so give the same text.</summary>
internal static class PostgresStatements
{
    private static readonly PostgresDialect Sql = PostgresDialect.Instance;

    public static string Scan(Table table, IReadOnlyList<int> columns)
    {
        // COPY writes an integer as its cast would, and sooner.
        var cells = columns.Select(id =>
            id != Table.Address && table.Columns[id].Type == ColumnType.Integer ? Reference(table, id) : CellText(table, id));
        var select = $"SELECT {string.Join(", ", cells)} FROM {Sql.From(table)} t";
        if (table.Kind == TableKind.View)
        {
            select += " WHERE " + string.Join(" AND ", table.Key.Select(id => $"{Reference(table, id)} IS NOT NULL"));
        }

        if (table.HasKey)
        {
            select += " ORDER BY " + string.Join(", ", table.Key.Select(id => SortKey(table, id)));
        }

        return $"COPY ({select}) TO STDOUT";
    }

    /// <summary>
    /// Values go as parameters of no stated type. The server reads them as the column's own, so its index serves.
    /// </summary>
    public static NpgsqlBatchCommand Fetch(RowFetch fetch, bool hasUncheckedText)
    {
        var command = new NpgsqlBatchCommand();
        string Parameter(string value)
        {
            command.Parameters.Add(new NpgsqlParameter { NpgsqlDbType = NpgsqlDbType.Unknown, Value = value });
            return $"${command.Parameters.Count}";
        }

        var table = fetch.Table;
        var cells = string.Join(", ", fetch.Columns.Select(id => CellText(table, id)));
        var checks = string.Concat(fetch.Columns.Where(id => id != Table.Address).Select(id => TypeCheck(table, id)));
        var rows = fetch.Values.ToLookup(row => hasUncheckedText && row.Any(value => StrayBytes.Encode(value) is not null));
        var condition = Condition(fetch with { Values = [.. rows[false]] }, Parameter)
            + string.Concat(rows[true].Select(row => $" OR {InEitherEncoding(fetch, row, Parameter)}"));
        command.CommandText = $"SELECT {cells} FROM {Sql.From(table)} t WHERE ({condition}) AND (true{checks})";
        return command;
    }

    private static string Condition(RowFetch fetch, Func<string, string> parameter)
    {
        var (table, _, by, values) = fetch;
        if (values.Count == 0)
        {
            return "false";
        }

        if (by.Count > 1)
        {
            var comparisons = by.Select(id => IsEqual(table, id)).ToArray();
            return string.Join(" OR ", values.Select(row =>
                string.Join(" AND ", comparisons.Select((comparison, place) => $"{comparison} {parameter(row[place])}"))));
        }

        var condition = $"{IsEqual(table, by[0])} ANY({parameter(ArrayOf(values.Select(row => row[0])))})";
        if (by[0] == Table.Address && table.Kind == TableKind.Partitioned)
        {
            // Only a condition on ctid itself goes straight to the page.
            var ctids = values.Select(row => row[0][row[0].IndexOf('(')..]);
            condition += $" AND t.ctid = ANY({parameter(ArrayOf(ctids))})";
        }

        return condition;
    }

    /// <summary>The driver sends only valid UTF-8, so stray bytes are spelled out in the statement.</summary>
    private static string InEitherEncoding(RowFetch fetch, string[] row, Func<string, string> parameter)
    {
        static string Literal(byte[] bytes) => $"E'{string.Concat(bytes.Select(one => $@"\x{one:x2}"))}'";

        var table = fetch.Table;
        return string.Join(" AND ", fetch.By.Zip(row, (id, value) => StrayBytes.Encode(value) is { } stray
            ? $"{Sql.Text(Reference(table, id), table.Columns[id])} IN ({parameter(value)}, {Literal(stray)})"
            : $"{IsEqual(table, id)} {parameter(value)}"));
    }

    /// <summary>Off the search path, citext would be compared as text, which its index cannot do.</summary>
    private static string IsEqual(Table table, int id) =>
        id != Table.Address && table.Columns[id].SqlType is var type && type.EndsWith(".citext", StringComparison.Ordinal)
            ? $"{Reference(table, id)} OPERATOR({type[..type.LastIndexOf('.')]}.=)"
            : $"{Reference(table, id)} =";

    private static string ArrayOf(IEnumerable<string> values) =>
        $"{{{string.Join(',', values.Select(value => $"\"{value.Replace(@"\", @"\\").Replace("\"", "\\\"")}\""))}}}";

    private static string Reference(Table table, int id) =>
        id == Table.Address ? Sql.Address(table, "t") : Sql.Reference("t", table, table.Columns[id]);

    private static string CellText(Table table, int id)
    {
        if (id == Table.Address)
        {
            return $"{Reference(table, id)}::text";
        }

        var column = table.Columns[id];
        var text = Sql.Text(Reference(table, id), column);
        return column.Type switch
        {
            ColumnType.Integer or ColumnType.Decimal or ColumnType.Date or ColumnType.Boolean => text,

            // left() counts characters one by one, whereas the length in bytes is stored.
            _ when PostgresDialect.IsString(column) && column.JsonKey is null =>
                $"CASE WHEN octet_length({text}) > {Cell.MaxLength} THEN left({text}, {Cell.MaxLength}) ELSE {text} END",
            _ => $"left({text}, {Cell.MaxLength})",
        };
    }

    /// <summary>
    /// Anything can be cast to text. This is never evaluated, but fails to parse once a column is of another kind.
    /// </summary>
    private static string TypeCheck(Table table, int id) => table.Columns[id] switch
    {
        { JsonKey: not null } => "",
        { Type: ColumnType.Integer or ColumnType.Decimal, SqlType: not "money" } => $" OR +{Reference(table, id)} IS NULL",
        { Type: ColumnType.Date } => $" OR isfinite({Reference(table, id)})",
        { Type: ColumnType.Boolean } => $" OR {Reference(table, id)}",
        _ => "",
    };

    /// <summary>Text goes in byte order, which no upgrade of the server's locale data can change.</summary>
    private static string SortKey(Table table, int id) =>
        table.Columns[id] is { Type: ColumnType.Text, SqlType: not "uuid" }
            ? $"{Reference(table, id)}::text COLLATE \"C\""
            : Reference(table, id);
}
