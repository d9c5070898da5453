using Lathe.Databases;
using Lathe.Model;
using Lathe.Networker.Networks;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Sql;

/// <summary>Probes as the paper does, by running each network's statement.</summary>
internal sealed class SqlProbe(Evaluator evaluator, IDatabase database, CancellationToken cancellation)
{
    private bool _isAway;

    /// <summary>Null once the database has failed in this request; the join index then answers instead.</summary>
    public async Task<bool?> HasRowsAsync(Network network)
    {
        try
        {
            var sql = new SqlWriter(evaluator.Index, network).Probe(node => evaluator.RowsOf(network.Nodes[node])!.Rows);
            return _isAway ? null : await database.HasRowsAsync(sql, cancellation);
        }
        catch (LatheException error) when (error.Fault is Fault.DatabaseUnavailable or Fault.SchemaChanged)
        {
            _isAway = true;
            return null;
        }
    }
}
