using System.Security.Cryptography;
using Lathe.Databases;
using Lathe.Index.Blocks;
using Lathe.Index.Tenants;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Building;

/// <summary>Stores the column that claims are compared with, exactly as it is, which terms and typed columns do not.</summary>
internal static class TenantScan
{
    public static TenantsEntry Write(Table table, int column, ISnapshot snapshot, BlockSink sink, CancellationToken cancellation)
    {
        var values = default(ByteWriter);
        List<int> columns = [.. table.Key.Union([column])];
        var cell = columns.IndexOf(column);
        using (var reader = snapshot.Scan(table, columns, cancellation))
        {
            while (reader.Read())
            {
                values.WriteText(reader.IsNull(cell) ? "" : reader.Text(cell));
            }
        }

        var blob = new BlobWriter(sink);
        blob.Write(values.Written);
        return new TenantsEntry(blob.Finish(), values.Length, RandomNumberGenerator.GetHexString(64));
    }
}
