using Lathe.Databases;
using Lathe.Model;
using Lathe.Model.Plans;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Sql;

/// <summary>Probes as the paper does, by running each plan's statement.</summary>
internal sealed class SqlProbe(RowFilter rows, IDatabase database, CancellationToken cancellation)
{
    private bool _isAway;

    /// <summary>Null once the database has failed in this request; the join index then answers instead.</summary>
    public async Task<bool?> HasRowsAsync(Plan plan)
    {
        try
        {
            var sql = new SqlWriter(rows, plan, node => rows.RowsOf(plan.Nodes[node]).Rows).Probe();
            return _isAway ? null : await database.HasRowsAsync(sql, cancellation);
        }
        catch (LatheException error) when (error.Fault is Fault.DatabaseUnavailable or Fault.SchemaChanged)
        {
            _isAway = true;
            return null;
        }
    }
}
