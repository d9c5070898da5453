using System.Net.Sockets;
using System.Security.Authentication;
using Lathe.Databases.Postgres.Targets;
using Lathe.Model;
using Npgsql;

namespace Lathe.Databases.Postgres;

/// <summary>Says in one line what the driver's exceptions mean.</summary>
internal sealed class PostgresErrors(PostgresTarget target)
{
    private readonly string _server = $"PostgreSQL at {target.Hosts}";

    public static bool IsFromDriver(Exception error) =>
        error is NpgsqlException or TimeoutException or SocketException or IOException;

    /// <summary>Whether the connection had died, as every pooled one has after the server restarts.</summary>
    public static bool IsLostConnection(Exception error) => error
        is PostgresException { SqlState: PostgresErrorCodes.AdminShutdown or PostgresErrorCodes.CrashShutdown }
        or PostgresException { SqlState: PostgresErrorCodes.IdleSessionTimeout or PostgresErrorCodes.ProtocolViolation }
        or NpgsqlException { InnerException: IOException };

    public LatheException WhileConnecting(Exception error) => Unavailable(error, error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.InvalidPassword } =>
            $"{_server} refused the password of user \"{target.Settings.Username}\".",
        PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } =>
            $"{_server} has no database named \"{target.Settings.Database}\".",
        PostgresException refusal => $"{_server} refused the connection: {refusal.MessageText}.",
        _ when error.Message.StartsWith("No password", StringComparison.Ordinal) =>
            $"{_server} wants a password for user \"{target.Settings.Username}\". Put it in the URL, PGPASSWORD or ~/.pgpass.",
        _ when error.Message.StartsWith("SSL connection requested", StringComparison.Ordinal) =>
            $"{_server} does not offer TLS, which sslmode or PGSSLMODE demands.",
        _ when error.Message.Contains("authentication method is not allowed", StringComparison.Ordinal) =>
            $"{_server} offers a way to log in that require_auth or channel_binding forbids. {error.Message}",
        _ => error.GetBaseException() switch
        {
            SocketException { SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData } =>
                $"The database host \"{target.Settings.Host}\" was not found.",
            SocketException { SocketErrorCode: SocketError.ConnectionRefused } =>
                $"Cannot connect to {_server}: the connection was refused. Check the host and port, and that it is running.",
            SocketException { SocketErrorCode: SocketError.AddressNotAvailable } when target.Hosts.HasSocket =>
                $"Cannot connect to {_server}: there is no such socket. Check the folder and port, and that it is running.",
            TimeoutException => $"Cannot connect to {_server}: it did not answer in time.",
            AuthenticationException tls => $"Cannot connect to {_server}: TLS failed. {tls.Message}",
            var cause => $"Cannot connect to {_server}: {cause.Message}",
        },
    });

    public LatheException WhileReading(Exception error) => error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.QueryCanceled or PostgresErrorCodes.LockNotAvailable }
            or TimeoutException or { InnerException: TimeoutException } =>
                Unavailable(error, $"{_server} did not answer in time."),
        PostgresException
        {
            SqlState: PostgresErrorCodes.CharacterNotInRepertoire or PostgresErrorCodes.UntranslatableCharacter,
        } bad => Unavailable(error, $"{_server} holds text that is not valid in its encoding: {bad.MessageText}."),

        // A transaction that only reads fails in these ways only on a standby.
        PostgresException { SqlState: PostgresErrorCodes.SerializationFailure }
            or PostgresException { SqlState: PostgresErrorCodes.DeadlockDetected, Routine: not "DeadLockReport" } => Unavailable(
                error,
                $"{_server} is a standby, and ended the read because it conflicted with recovery. "
                + "Turn hot_standby_feedback on there, raise max_standby_streaming_delay, or read the primary."),
        PostgresException changed when MeansChangedSchema(changed.SqlState) => new LatheException(
            Fault.SchemaChanged,
            $"The database has changed since it was indexed: {changed.MessageText.ReplaceLineEndings(" ")}.",
            error),
        PostgresException other => Unavailable(error, $"{_server} failed: {other.MessageText}."),
        _ => Unavailable(error, $"The connection to {_server} was lost."),
    };

    /// <summary>
    /// Class 42 is unknown names, wrong types and missing rights. Class 22 is a key's text that no longer fits its type.
    /// </summary>
    private static bool MeansChangedSchema(string state) =>
        state[..2] is "42" or "22" or "3F" && state != PostgresErrorCodes.SyntaxError;

    private static LatheException Unavailable(Exception cause, string message) =>
        new(Fault.DatabaseUnavailable, message.ReplaceLineEndings(" "), cause);
}
