using Npgsql;

namespace Lathe.Databases.Postgres.Targets;

/// <summary>Checks <c>target_session_attrs</c> on a single host, which the driver does only among several.</summary>
internal sealed class SessionKind(string wanted)
{
    private const string Sql = "SELECT pg_is_in_recovery()::text, current_setting('transaction_read_only')";

    /// <summary>Null if any server will do.</summary>
    public static SessionKind? Of(string? wanted) =>
        wanted is "read-write" or "read-only" or "primary" or "standby" ? new SessionKind(wanted) : null;

    public async Task CheckAsync(NpgsqlConnection connection)
    {
        var results = await connection.QueryAsync([new NpgsqlBatchCommand(Sql)], connection.ConnectionTimeout, default);
        var (role, access) = (results[0][0][0] == "true" ? "standby" : "primary", results[0][0][1] == "on" ? "only" : "write");
        if (wanted != role && wanted != $"read-{access}")
        {
            throw new NpgsqlException($"it is a read-{access} {role}, and target_session_attrs asks for {wanted}.");
        }
    }
}
