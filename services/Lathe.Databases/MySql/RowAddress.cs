using Lathe.Model.Schema;

namespace Lathe.Databases.MySql;

/// <summary>
/// The server shows no address for a row, so a keyless row gets one from what it holds: its first integer, which an index
/// may find, a hash of its cells, and its number among the rows that are just like it.
/// </summary>
internal sealed class RowAddress(MySqlDialect sql, Table table)
{
    public Column? Lead { get; } =
        table.StoredColumns.FirstOrDefault(column => column is { Type: ColumnType.Integer, Masking: null });

    /// <summary>The cells that are hashed.</summary>
    public RowBytes Open => new(sql, table, [.. table.StoredColumns.Where(column => !IsSecret(column))]);

    /// <summary>A hash would let a short secret be guessed, so these cells only order the copies.</summary>
    public RowBytes Secret => new(sql, table, [.. table.StoredColumns.Where(IsSecret)]);

    public string Name => Enumerable.Range(0, table.Columns.Count + 1)
        .Select(extra => "row_address" + new string('_', extra))
        .First(name => !table.Columns.Any(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));

    /// <summary>For a scan: it brings a row's copies together and in their order, by a quick checksum.</summary>
    public string Order => (Lead is null ? "" : $"t.{sql.Name(Lead.Name)}, ")
        + $"CRC32({Open.Sql})"
        + (Secret.Columns.Count == 0 ? "" : $", {Secret.HashSql}");

    private string Content =>
        $"CONCAT({(Lead is null ? "" : $"COALESCE(CONCAT(t.{sql.Name(Lead.Name)} + 0), ''), ")}':', {Open.HashSql})";

    /// <summary>A derived table with the address as one more column. The condition must keep all of a row's copies.</summary>
    public string Numbered(string condition)
    {
        var order = Secret.Columns.Count == 0 ? "" : $" ORDER BY {Secret.HashSql}";
        var columns = string.Join(", ", table.StoredColumns.Select(column => $"t.{sql.Name(column.Name)}"));
        var address = $"CONCAT({Content}, ':', ROW_NUMBER() OVER (PARTITION BY {Content}{order}))";
        return $"(SELECT {columns}, {address} AS {Name} FROM {sql.From(table)} t WHERE {condition})";
    }

    /// <summary>Holds for the rows at these addresses, and for their copies.</summary>
    public string IsAmong(IEnumerable<string> addresses)
    {
        var contents = addresses.Select(address => address[..Math.Max(address.LastIndexOf(':'), 0)]).Distinct().ToList();
        var test = $"{Content} IN ({string.Join(", ", contents.Select(sql.Literal))})";
        if (Lead is null)
        {
            return test;
        }

        var leads = contents.Select(content => content.Split(':')[0]).Distinct()
            .Select(value => $"t.{sql.Name(Lead.Name)} {(value == "" ? "IS NULL" : $"= {sql.KeyLiteral(value, Lead)}")}");
        return $"({string.Join(" OR ", leads)}) AND {test}";
    }

    // Only what planning knew counts, or the address would change after the scan that gave it.
    private static bool IsSecret(Column column) => column.Masking?.Reason is not null;
}
