using System.Net.Security;
using Lathe.Model;
using StackExchange.Redis;

namespace Lathe.Index.Stores;

/// <summary>One shared connection that fails at once while Redis is away, and is back within a second of it.</summary>
internal sealed class RedisConnection : IAsyncDisposable
{
    private const int DefaultPort = 6379;
    private const int ReconnectMilliseconds = 500;

    private readonly Task<ConnectionMultiplexer> _multiplexer;
    private readonly string _address;
    private readonly bool _hasPassword;
    private readonly int _database;
    private volatile bool _hasOneDatabase;

    public RedisConnection(string connectionString, RemoteCertificateValidationCallback? isTrusted)
    {
        var options = Parse(connectionString);
        options.AbortOnConnectFail = false;
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.ReconnectRetryPolicy = new LinearRetry(ReconnectMilliseconds);
        options.ConnectRetry = 1;
        options.IncludeDetailInExceptions = false;
        options.CertificateValidation += isTrusted;
        options.ClientName ??= "lathe";
        _address = string.Join(", ", options.EndPoints.Select(EndPointCollection.ToString));
        _hasPassword = options.Password is not null;

        // As the default, a number that the server lacks would fail the handshake, and the reason would be lost.
        (_database, options.DefaultDatabase) = (options.DefaultDatabase ?? 0, null);
        _multiplexer = ConnectionMultiplexer.ConnectAsync(options);
    }

    public async Task<T> RunAsync<T>(Func<IDatabase, Task<T>> command, CancellationToken cancellation = default)
    {
        try
        {
            var multiplexer = await _multiplexer.WaitAsync(cancellation);
            return await command(multiplexer.GetDatabase(_database)).WaitAsync(cancellation);
        }
        catch (Exception failure) when (IsFromClient(failure))
        {
            throw Unavailable(failure);
        }
    }

    public T Run<T>(Func<IDatabase, T> command)
    {
        try
        {
            return command(_multiplexer.GetAwaiter().GetResult().GetDatabase(_database));
        }
        catch (Exception failure) when (IsFromClient(failure))
        {
            throw Unavailable(failure);
        }
    }

    public async ValueTask DisposeAsync() => await (await _multiplexer).DisposeAsync();

    private static bool IsFromClient(Exception failure) =>
        failure is RedisException or RedisTimeoutException or RedisCommandException;

    private LatheException Unavailable(Exception failure)
    {
        // The refusal also breaks the connection, so the commands that follow would blame the network.
        _hasOneDatabase |= failure.GetBaseException().Message.StartsWith("Multiple databases are not", StringComparison.Ordinal);
        if (_hasOneDatabase)
        {
            return new LatheException(
                Fault.InvalidConfiguration,
                $"Redis at {_address} has only database 0, as every Cluster does. Take the number out of the redis setting.",
                failure);
        }

        var cause = failure switch
        {
            RedisTimeoutException => "did not answer in time",
            RedisServerException or RedisCommandException => $"refused a command: {failure.Message}",
            _ when RefusesCredentials(failure) => "refused the password or the TLS handshake",

            // The client library sometimes loses the reason why a handshake failed, until its next attempt.
            RedisConnectionException { InnerException: null } when _hasPassword => "cannot be reached, or refused the password",
            _ => "cannot be reached",
        };
        return new LatheException(Fault.StoreUnavailable, $"Redis at {_address} {cause}.", failure);
    }

    private static bool RefusesCredentials(Exception? failure) =>
        failure is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }
        || (failure is not null && RefusesCredentials(failure.InnerException));

    private static ConfigurationOptions Parse(string connectionString)
    {
        try
        {
            var options = connectionString.Contains("://", StringComparison.Ordinal)
                ? ParseUrl(new Uri(connectionString))
                : ConfigurationOptions.Parse(connectionString);
            return options.EndPoints.Count > 0 ? options : throw new FormatException();
        }
        catch (Exception mistake) when (mistake is ArgumentException or FormatException or OverflowException)
        {
            // The library's message would quote the string, and with it the password.
            throw new LatheException(
                Fault.InvalidConfiguration,
                "The Redis connection string is not valid. Write host:port[,option=value...] or a redis:// or rediss:// URL.");
        }
    }

    private static ConfigurationOptions ParseUrl(Uri url)
    {
        if (url.Scheme is not ("redis" or "rediss"))
        {
            throw new FormatException();
        }

        if (url.Query.Length > 0)
        {
            throw new LatheException(
                Fault.InvalidConfiguration,
                "A Redis URL takes no query after '?'. For options, write host:port,option=value; for TLS, rediss://.");
        }

        var options = new ConfigurationOptions { Ssl = url.Scheme == "rediss" };
        options.EndPoints.Add(url.IdnHost, url.Port < 0 ? DefaultPort : url.Port);
        var credentials = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        options.User = credentials is [{ Length: > 0 } user, _] ? user : null;
        options.Password = credentials[^1].Length > 0 ? credentials[^1] : null;
        if (url.AbsolutePath.Trim('/') is { Length: > 0 } database)
        {
            options.DefaultDatabase = int.Parse(database, System.Globalization.CultureInfo.InvariantCulture);
        }

        return options;
    }
}
