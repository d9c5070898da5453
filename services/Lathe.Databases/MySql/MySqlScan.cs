using Lathe.Model.Schema;

namespace Lathe.Databases.MySql;

/// <summary>What one scan reads. A change mark or an address needs all the stored cells, whichever were asked for.</summary>
internal sealed class MySqlScan
{
    public MySqlScan(MySqlDialect sql, Table table, IReadOnlyList<int> columns, bool marks)
    {
        var statements = new MySqlStatements(sql, table);
        Address = table.HasKey ? null : new RowAddress(sql, table);
        var stored = marks || Address is not null ? statements.Stored.Columns : [];
        List<int> read = [.. stored.Select(column => column.Id).Union(columns.Where(id => id != Table.Address))];
        Sql = statements.Scan(new RowBytes(sql, table, read.ConvertAll(id => table.Columns[id])));
        Places = [.. columns.Select(id => read.IndexOf(id))];
        (TableName, Cells, MarkedCells) = (table.Name, read.Count, marks ? stored.Count : null);
        LeadPlace = Address?.Lead is { } lead ? read.IndexOf(lead.Id) : -1;
    }

    public string TableName { get; }

    public string Sql { get; }

    /// <summary>How many cells a row's bytes hold.</summary>
    public int Cells { get; }

    /// <summary>For each column that was asked for, which of those cells it is, or -1 for the address.</summary>
    public int[] Places { get; }

    /// <summary>How many of the first cells the change mark covers. Null if none is wanted.</summary>
    public int? MarkedCells { get; }

    /// <summary>Null if the table has a key. Its <see cref="RowAddress.Open"/> cells come first.</summary>
    public RowAddress? Address { get; }

    public int LeadPlace { get; }
}
