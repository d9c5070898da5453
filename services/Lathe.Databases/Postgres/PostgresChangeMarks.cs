using System.Globalization;
using Lathe.Model.Schema;
using Npgsql;

namespace Lathe.Databases.Postgres;

/// <summary>
/// Tells whether a table has changed, with no more than SELECT rights. A small table is marked by the transactions that
/// wrote its rows, which is exact. A large one is marked by the server's counters of written rows, which cost nothing but
/// may be some seconds late.
/// </summary>
/// <param name="counters">By table oid. Empty where the server keeps none, as on a standby.</param>
internal sealed class PostgresChangeMarks(Dictionary<string, string> counters, string epoch, bool mayReadClusterId)
{
    private const long SmallTableBytes = 1 << 20;

    /// <summary>
    /// Counters go back to zero after a reset or a crash, and could then repeat an earlier reading. A crash of one backend
    /// keeps the server's start time, but shows in the time when the background writer's statistics were reset.
    /// </summary>
    private const string EpochSql = """
        SELECT concat_ws('/', pg_postmaster_start_time(), pg_stat_get_bgwriter_stat_reset_time(),
                         pg_stat_get_db_stat_reset_time(oid))
        FROM pg_catalog.pg_database WHERE datname = current_database()
        """;

    private const string CountersSql = """
        SELECT c.oid::text, concat_ws('/', pg_stat_get_tuples_inserted(c.oid), pg_stat_get_tuples_updated(c.oid),
                                      pg_stat_get_tuples_deleted(c.oid))
        FROM pg_catalog.pg_class c
        WHERE c.relkind = 'r' AND c.oid >= 16384 AND current_setting('track_counts')::boolean AND NOT pg_is_in_recovery()
        """;

    private const string RightSql = "SELECT has_function_privilege('pg_catalog.pg_control_system()', 'EXECUTE')::text";

    private static readonly PostgresDialect Sql = PostgresDialect.Instance;

    /// <summary>
    /// Must run before the snapshot begins: counters are not transactional, and later ones could be ahead of it.
    /// </summary>
    public static async Task<PostgresChangeMarks> ReadCountersAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        // These wait for no lock, so silence means that a pooled connection leads to a server which is away.
        NpgsqlBatchCommand[] batch = [new(TransactionSettings.ForSnapshot), new(CountersSql), new(EpochSql), new(RightSql)];
        var results = await connection.QueryAsync(batch, patienceSeconds: connection.ConnectionTimeout, cancellation);
        return new PostgresChangeMarks(
            results[1].ToDictionary(row => row[0]!, row => row[1]!), results[2][0][0]!, results[3][0][0] == "true");
    }

    public async Task<IReadOnlyDictionary<string, string>> ReadAsync(
        ISnapshot snapshot, DatabaseSchema schema, CancellationToken cancellation)
    {
        var marks = new Dictionary<string, string>();
        if (schema.Tables.Count == 0)
        {
            return marks;
        }

        // A server made anew from a script repeats the old one's oids and transaction ids.
        var clusterSql = mayReadClusterId ? "SELECT system_identifier::text FROM pg_catalog.pg_control_system()" : "SELECT ''";
        var results = await snapshot.QueryAsync([clusterSql, FilesSql(schema)], cancellation);
        var filesOf = results[1].Select(DataFile.Of).ToLookup(file => file.Table);

        var fingerprints = new List<(Table Table, string Sql)>();
        foreach (var table in schema.Tables)
        {
            var files = filesOf[table.Id].ToList();
            var parts = files.Select(file => $"{file.Oid}:{file.Node}");
            if (files.Sum(file => file.Bytes) > SmallTableBytes && files.All(file => counters.ContainsKey(file.Oid)))
            {
                parts = parts.Concat(files.Select(file => counters[file.Oid])).Append(epoch);
            }
            else
            {
                var hasVersions = table.Kind != TableKind.View && files.Count > 0 && files.All(file => file.ShowsVersions);
                fingerprints.Add((table, FingerprintSql(table, hasVersions)));
            }

            marks[table.FullName] = $"{results[0][0][0]} {string.Join(' ', parts)}";
        }

        var sums = await snapshot.QueryAsync([.. fingerprints.Select(fingerprint => fingerprint.Sql)], cancellation);
        foreach (var (fingerprint, rows) in fingerprints.Zip(sums))
        {
            marks[fingerprint.Table.FullName] += $" {rows[0][0]}";
        }

        return marks;
    }

    /// <summary>The files that hold each table's rows. TRUNCATE and VACUUM FULL give a table a new one.</summary>
    private static string FilesSql(DatabaseSchema schema) => $"""
        WITH RECURSIVE part (id, has_parts, root, oid) AS (
            SELECT wanted.id, wanted.has_parts, c.oid, c.oid
            FROM (VALUES {string.Join(", ", schema.Tables.Select(NameRow))}) wanted (id, has_parts, schema, name)
            JOIN pg_catalog.pg_namespace n ON n.nspname = wanted.schema::name
            JOIN pg_catalog.pg_class c ON c.relnamespace = n.oid AND c.relname = wanted.name::name
          UNION ALL
            SELECT part.id, true, part.root, i.inhrelid
            FROM part JOIN pg_catalog.pg_inherits i ON i.inhparent = part.oid AND part.has_parts)
        SELECT part.id::text, c.oid::text, c.relfilenode::text, coalesce(pg_relation_size(c.oid), 0)::text,
               (c.relkind = 'r' AND (c.relispartition OR NOT part.has_parts) AND has_table_privilege(part.root, 'SELECT'))::text
        FROM part JOIN pg_catalog.pg_class c ON c.oid = part.oid AND c.relkind IN ('r', 'm', 'f')
        ORDER BY part.id, c.oid
        """;

    private static string NameRow(Table table) =>
        $"({table.Id}, {table.Kind == TableKind.Partitioned}, {Sql.Literal(table.Schema)}, {Sql.Literal(table.Name)})";

    private static string FingerprintSql(Table table, bool hasVersions)
    {
        var columns = table.StoredColumns.Select(column => $"t.{Sql.Name(column.Name)}");
        var row = hasVersions ? "t.xmin" : $"ROW({string.Join(", ", columns)})";
        return $"SELECT concat(count(*), '#', sum(hashtext({row}::text))) FROM {Sql.From(table)} t";
    }

    /// <param name="ShowsVersions">
    /// Whether <c>xmin</c> can be read. Rights on single columns do not allow it, nor does a compressed chunk of a hypertable.
    /// </param>
    private sealed record DataFile(int Table, string Oid, string Node, long Bytes, bool ShowsVersions)
    {
        public static DataFile Of(string?[] row) => new(
            int.Parse(row[0]!, CultureInfo.InvariantCulture),
            row[1]!,
            row[2]!,
            long.Parse(row[3]!, CultureInfo.InvariantCulture),
            row[4] == "true");
    }
}
