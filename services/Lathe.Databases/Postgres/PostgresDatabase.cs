using Npgsql;

namespace Lathe.Databases.Postgres;

internal sealed class PostgresDatabase : IDatabase
{
    /// <summary>How long after its own timeout a server has to say so, before it counts as unreachable.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly NpgsqlDataSource _source;
    private readonly PostgresErrors _errors;
    private readonly TimeSpan _statementTimeout;
    private readonly string _preamble;

    public PostgresDatabase(NpgsqlConnectionStringBuilder settings, TimeSpan statementTimeout)
    {
        _statementTimeout = statementTimeout;
        _errors = new PostgresErrors(settings);
        _preamble = TransactionSettings.ForFetch(statementTimeout);

        settings.ApplicationName ??= "lathe";
        SetUnlessGiven(settings, "Timeout", 5);
        SetUnlessGiven(settings, "Maximum Pool Size", Math.Max(16, settings.MinPoolSize));
        SetUnlessGiven(settings, "GSS Encryption Mode", GssEncryptionMode.Disable);
        SetUnlessGiven(settings, "TCP Keepalive Time", 60);
        SetUnlessGiven(settings, "TCP Keepalive Interval", 10);
        settings.CommandTimeout = 0;
        settings.Enlist = false;

        // Nothing outlives a transaction, so there is nothing to reset, and PgBouncer could not pass a reset on.
        settings.NoResetOnClose = true;

        // Every value travels as text, so the server's types need not be loaded.
        var builder = new NpgsqlSlimDataSourceBuilder(settings.ConnectionString);
        builder.EnableTransportSecurity().EnableIntegratedSecurity();
        builder.ConfigureTypeLoading(types => types.EnableTypeLoading(false));
        _source = builder.Build();
    }

    public Task<ISnapshot> OpenSnapshotAsync(CancellationToken cancellation) =>
        WithConnectionAsync<ISnapshot>(
            async connection => await PostgresSnapshot.BeginAsync(connection, _errors, cancellation), cancellation);

    public async Task<IReadOnlyList<IReadOnlyList<string?[]>>> FetchAsync(
        IReadOnlyList<RowFetch> fetches, CancellationToken cancellation) =>
        fetches.Count == 0 ? [] : await RunAsync(() => fetches.Select(PostgresStatements.Fetch), cancellation);

    public async Task<bool> HasRowsAsync(string sql, CancellationToken cancellation)
    {
        var probe = $"SELECT '' WHERE EXISTS ({sql.TrimEnd().TrimEnd(';')}\n)";
        return (await RunAsync(() => [new NpgsqlBatchCommand(probe)], cancellation))[0].Count > 0;
    }

    public ValueTask DisposeAsync() => _source.DisposeAsync();

    private static void SetUnlessGiven(NpgsqlConnectionStringBuilder settings, string name, object value)
    {
        if (!settings.ShouldSerialize(name))
        {
            settings[name] = value;
        }
    }

    /// <summary>
    /// A batch is one implicit transaction, so its first statement can make it read-only and set its timeout. The caller
    /// does not wait for a cancellation to reach the server, which against a frozen one takes as long as the freeze.
    /// </summary>
    private async Task<IReadOnlyList<IReadOnlyList<string?[]>>> RunAsync(
        Func<IEnumerable<NpgsqlBatchCommand>> statements, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var abandon = new CancellationTokenSource();
        var work = WithConnectionAsync(
            async connection =>
            {
                var batch = statements().Prepend(new NpgsqlBatchCommand(_preamble));
                var results = await connection.QueryAsync(batch, patienceSeconds: 0, abandon.Token);
                await connection.DisposeAsync();
                return results[1..];
            },
            abandon.Token);
        try
        {
            return await work.WaitAsync(_statementTimeout + Grace, cancellation);
        }
        catch (TimeoutException error)
        {
            throw _errors.WhileReading(error);
        }
        finally
        {
            _ = EndAsync(work, abandon);
        }
    }

    private static async Task EndAsync(Task work, CancellationTokenSource abandon)
    {
        using (abandon)
        {
            if (!work.IsCompleted)
            {
                await abandon.CancelAsync();
                await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    /// <summary>Hands an open connection to <paramref name="use"/>, which owns it unless it fails.</summary>
    private async Task<T> WithConnectionAsync<T>(Func<NpgsqlConnection, Task<T>> use, CancellationToken cancellation)
    {
        for (var isRetry = false; ; isRetry = true)
        {
            var connection = await ConnectAsync(cancellation);
            try
            {
                return await use(connection);
            }
            catch (Exception error)
            {
                await connection.DisposeAsync();
                if (!PostgresErrors.IsFromDriver(error))
                {
                    throw;
                }

                if (isRetry || !PostgresErrors.IsLostConnection(error))
                {
                    throw _errors.WhileReading(error);
                }

                _source.Clear();
            }
        }
    }

    private async Task<NpgsqlConnection> ConnectAsync(CancellationToken cancellation)
    {
        try
        {
            return await _source.OpenConnectionAsync(cancellation);
        }
        catch (Exception error) when (error is not (OperationCanceledException or ObjectDisposedException))
        {
            throw _errors.WhileConnecting(error);
        }
    }
}
