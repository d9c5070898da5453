using Lathe.Model.Schema;

namespace Lathe.Databases.MySql;

/// <summary>The statements that read rows. Scans and fetches share their expressions, and so give the same text.</summary>
internal sealed class MySqlStatements(MySqlDialect sql, Table table)
{
    private readonly RowAddress _address = new(sql, table);

    /// <summary>The cells that the change mark covers. Those that an address covers come first.</summary>
    public RowBytes Stored => new(sql, table, [.. _address.Open.Columns, .. _address.Secret.Columns]);

    private string Rows => table.Kind == TableKind.View
        ? $"{sql.From(table)} t WHERE {string.Join(" IS NOT NULL AND ", table.Key.Select(Reference))} IS NOT NULL"
        : $"{sql.From(table)} t";

    public static string CellText(string columnSql, Column column) => Cut(MySqlDialect.InUnicode(columnSql, column), column);

    public static string Cut(string textSql, Column column) =>
        MySqlTypes.BaseName(column) is "mediumtext" or "longtext" or "json" ? $"LEFT({textSql}, {Cell.MaxLength})" : textSql;

    public string Scan(RowBytes cells) =>
        $"SELECT {cells.Sql} FROM {Rows} "
        + $"ORDER BY {(table.HasKey ? string.Join(", ", table.Key.Select(Reference)) : _address.Order)}";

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
    /// <see cref="MySqlRowReader"/> comes to the same text.
    /// </summary>
    public string ChangeMark() =>
        $"SELECT CONCAT(COUNT(*), ' ', COALESCE(SUM(CAST(CONV({Stored.HashSql}, 16, 10) AS UNSIGNED)), 0)) FROM {Rows}";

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
