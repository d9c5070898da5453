using System.Net.Sockets;
using System.Security.Authentication;
using Lathe.Model;
using MySqlConnector;

namespace Lathe.Databases.MySql;

/// <summary>Says in one line what the driver's exceptions mean.</summary>
internal sealed class MySqlErrors(MySqlTarget target)
{
    private const int MariaDbTimeLimit = 1969;
    private const int MySqlTimeLimit = 3024;
    private const int ConnectionKilled = 1927;

    private readonly string _server = $"MySQL or MariaDB at {target.Server}";
    private readonly string _user = $"user \"{target.Settings.UserID}\"";

    public static bool IsFromDriver(Exception error) =>
        error is MySqlException or MySqlProtocolException or TimeoutException or SocketException or IOException;

    public static bool IsTooSlow(Exception error) => error
        is TimeoutException
        or MySqlException { Number: MariaDbTimeLimit or MySqlTimeLimit }
        or MySqlException { ErrorCode: MySqlErrorCode.LockWaitTimeout };

    /// <summary>Whether the server itself answered with an error, and the connection lives on.</summary>
    public static bool IsRefusal(Exception error) =>
        error is MySqlException { SqlState: not (null or ['0', '8', ..]), Number: > 0 and not ConnectionKilled };

    public static LatheException Changed(string how, Exception? cause = null) =>
        new(Fault.SchemaChanged, $"The database has changed since it was indexed: {how.ReplaceLineEndings(" ")}.", cause);

    public LatheException WhileConnecting(Exception error) => Unavailable(error, error switch
    {
        MySqlException { ErrorCode: MySqlErrorCode.AccessDenied } when target.Settings.Password == "" =>
            $"{_server} refused {_user} without a password. Put it in the URL or MYSQL_PWD.",
        MySqlException { ErrorCode: MySqlErrorCode.AccessDenied } =>
            $"{_server} refused the password of {_user}, or does not admit that user from this host or without TLS.",
        MySqlException { ErrorCode: MySqlErrorCode.UnknownDatabase } =>
            $"{_server} has no database named \"{target.Settings.Database}\".",
        MySqlException { ErrorCode: MySqlErrorCode.DatabaseAccessDenied } =>
            $"{_server} has granted {_user} nothing in \"{target.Settings.Database}\", or has no such database. Grant it SELECT.",
        _ when error.Message.Contains("does not support SSL", StringComparison.Ordinal) =>
            $"{_server} does not offer TLS, which the URL demands.",
        _ when error.Message.Contains("AllowPublicKeyRetrieval", StringComparison.Ordinal) =>
            $"{_server} takes the password of {_user} only over TLS, or with server-public-key-path or get-server-public-key.",
        _ when error.Message.Contains("Timeout expired", StringComparison.Ordinal) =>
            $"Cannot connect to {_server}: it did not answer in time.",
        _ when error.InnerException is AuthenticationException tls =>
            $"Cannot connect to {_server}: TLS failed. Check ssl-ca, the host's name and tls-version. {tls.Message}",
        MySqlException { ErrorCode: MySqlErrorCode.UnableToConnectToHost, InnerException: null or SocketException } =>
            $"Cannot connect to {_server}. Check the address, and that it is running.",
        _ => $"Cannot connect to {_server}: {error.Message}",
    });

    public LatheException WhileReading(Exception error) => error switch
    {
        _ when IsTooSlow(error) => Unavailable(error, $"{_server} did not answer in time."),
        MySqlException
        {
            ErrorCode: MySqlErrorCode.NoSuchTable or MySqlErrorCode.BadFieldError or MySqlErrorCode.UnknownDatabase
                or MySqlErrorCode.TableAccessDenied or MySqlErrorCode.ColumnAccessDenied or MySqlErrorCode.ViewInvalid
                or MySqlErrorCode.CollationCharsetMismatch or MySqlErrorCode.TableDefinitionChanged,
        } => Changed(error.Message, error),
        _ when IsRefusal(error) => Unavailable(error, $"{_server} failed: {error.Message.TrimEnd('.')}."),
        _ => Unavailable(error, $"The connection to {_server} was lost."),
    };

    private static LatheException Unavailable(Exception cause, string message) =>
        new(Fault.DatabaseUnavailable, message.ReplaceLineEndings(" "), cause);
}
