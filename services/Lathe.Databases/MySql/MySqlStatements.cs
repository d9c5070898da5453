using Lathe.Model.Schema;

namespace Lathe.Databases.MySql;

/// <summary>The statements that read rows. Scans and fetches share their expressions, and so give the same text.</summary>
internal sealed class MySqlStatements(MySqlDialect sql, Table table)
{
    private readonly RowAddress _address = new(sql, table);

    /// <summary>Sixteen hexadecimal digits that stand for the cells of the row <c>t</c>.</summary>
    public static string Hash(MySqlDialect sql, IEnumerable<Column> columns)
    {
        var cells = columns.Select(column => $"QUOTE({CellText($"t.{sql.Name(column.Name)}", column)})").DefaultIfEmpty("''");
        return $"LEFT(SHA2(CONCAT({string.Join(", ", cells)}), 256), 16)";
    }

    /// <summary>The cells come as UTF-8 bytes, which the driver hands over without making a string of each.</summary>
    public string Scan(IReadOnlyList<int> columns)
    {
        var cells = string.Join(", ", columns.Select(id => $"CAST({CellText(id)} AS BINARY)"));
        var key = table.Key.Select(Reference).ToList();
        var identified = table.Kind == TableKind.View ? $" WHERE {string.Join(" IS NOT NULL AND ", key)} IS NOT NULL" : "";
        var from = table.HasKey ? sql.From(table) : sql.FromWithAddress(table);
        return $"SELECT {cells} FROM {from} t{identified} ORDER BY {string.Join(", ", key)}";
    }

    public string Fetch(RowFetch fetch)
    {
        var cells = string.Join(", ", fetch.Columns.Select(CellText));
        var condition = Condition(fetch);
        if (fetch is { By: [Table.Address], Values.Count: > 0 })
        {
            var withCopies = _address.Numbered(_address.IsAmong(fetch.Values.Select(row => row[0])));
            return $"SELECT {cells} FROM {withCopies} t WHERE {condition}";
        }

        return fetch.Columns.Contains(Table.Address)
            ? $"SELECT {cells} FROM {_address.Numbered(condition)} t"
            : $"SELECT {cells} FROM {sql.From(table)} t WHERE {condition}";
    }

    /// <summary>Anything can be converted to text. This gives no rows, but the types that the columns now have.</summary>
    public string Types(IEnumerable<Column> columns) =>
        $"SELECT {string.Join(", ", columns.Select(column => Reference(column.Id)).Append("1"))} "
        + $"FROM {sql.From(table)} t LIMIT 0";

    /// <summary>
    /// The server's own statistics can miss a change: UPDATE_TIME counts whole seconds, is lost at a restart and is cached.
    /// </summary>
    public string ChangeMark() =>
        $"SELECT CONCAT(COUNT(*), ' ', COALESCE(SUM(CAST(CONV({Hash(sql, table.StoredColumns)}, 16, 10) AS UNSIGNED)), 0)) "
        + $"FROM {sql.From(table)} t";

    private static string CellText(string columnSql, Column column)
    {
        var text = MySqlDialect.InUnicode(columnSql, column);
        return MySqlTypes.BaseName(column) is "mediumtext" or "longtext" or "json" ? $"LEFT({text}, {Cell.MaxLength})" : text;
    }

    private string Condition(RowFetch fetch)
    {
        string Value(string text, int id) => id == Table.Address ? sql.Literal(text) : sql.KeyLiteral(text, table.Columns[id]);
        string IsRow(string[] row) =>
            string.Join(" AND ", row.Zip(fetch.By, (text, id) => $"{Reference(id)} = {Value(text, id)}"));
        return fetch switch
        {
            { Values.Count: 0 } => "FALSE",
            { By: [var id] } => $"{Reference(id)} IN ({string.Join(", ", fetch.Values.Select(row => Value(row[0], id)))})",
            _ => string.Join(" OR ", fetch.Values.Select(IsRow)),
        };
    }

    private string CellText(int id) => id == Table.Address ? Reference(id) : CellText(Reference(id), table.Columns[id]);

    private string Reference(int id) =>
        id == Table.Address ? sql.Address(table, "t") : sql.Reference("t", table, table.Columns[id]);
}
