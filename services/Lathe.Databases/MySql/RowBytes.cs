using Lathe.Model.Schema;

namespace Lathe.Databases.MySql;

/// <summary>
/// Some cells of the row <c>t</c> as one string of bytes. A scan reads it and the server can hash it, so both come to the
/// same hash. The cells are in UTF-8, which never has the bytes that part them and that stand for NULL.
/// </summary>
internal sealed class RowBytes(MySqlDialect sql, Table table, IReadOnlyList<Column> columns)
{
    public const byte Separator = 0xFF;
    public const byte Null = 0xFE;

    public IReadOnlyList<Column> Columns => columns;

    public string Sql => columns.Count == 0 ? "''" : $"CONCAT_WS(X'FF', {string.Join(", ", columns.Select(CellBytes))})";

    /// <summary>The sixteen hexadecimal digits of what <see cref="RowHasher"/> gives.</summary>
    public string HashSql => $"LEFT(SHA2({Sql}, 256), 16)";

    // Converting a cell costs the server more than reading it, so that is left out where it would change nothing.
    private string CellBytes(Column column)
    {
        var cell = sql.Reference("t", table, column);
        var bytes = column switch
        {
            { JsonKey: null, Type: ColumnType.Integer } when !MySqlTypes.IsSpelledOtherwise(column) => cell,
            { JsonKey: null } when MySqlTypes.CharacterSet(column) == "utf8mb4" =>
                $"CAST({MySqlStatements.Cut(cell, column)} AS BINARY)",
            _ => $"CAST({MySqlStatements.CellText(cell, column)} AS BINARY)",
        };
        return $"IFNULL({bytes}, X'FE')";
    }
}
