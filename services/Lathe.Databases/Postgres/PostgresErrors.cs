using System.Net.Sockets;
using System.Security.Authentication;
using Lathe.Model;
using Npgsql;

namespace Lathe.Databases.Postgres;

/// <summary>Says in one line what the driver's exceptions mean.</summary>
internal sealed class PostgresErrors(NpgsqlConnectionStringBuilder settings)
{
    private readonly string _server = $"PostgreSQL at {PostgresTarget.Endpoint(settings)}";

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
            $"{_server} refused the password of user \"{settings.Username}\".",
        PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } =>
            $"{_server} has no database named \"{settings.Database}\".",
        PostgresException refusal => $"{_server} refused the connection: {refusal.MessageText}.",
        _ when error.Message.StartsWith("No password", StringComparison.Ordinal) =>
            $"{_server} wants a password for user \"{settings.Username}\". Put it in the URL, PGPASSWORD or ~/.pgpass.",
        _ => error.GetBaseException() switch
        {
            SocketException { SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData } =>
                $"The database host \"{settings.Host}\" was not found.",
            SocketException { SocketErrorCode: SocketError.ConnectionRefused } =>
                $"Cannot connect to {_server}: the connection was refused. Check the host and port, and that it is running.",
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
        PostgresException { SqlState: PostgresErrorCodes.CharacterNotInRepertoire } bad =>
            Unavailable(error, $"{_server} holds text that is not valid in its encoding: {bad.MessageText}."),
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
