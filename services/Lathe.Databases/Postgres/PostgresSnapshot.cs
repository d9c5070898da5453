using System.Data;
using Lathe.Model.Schema;
using Npgsql;

namespace Lathe.Databases.Postgres;

/// <summary>One repeatable-read transaction.</summary>
internal sealed class PostgresSnapshot(NpgsqlConnection connection, PostgresErrors errors, PostgresChangeMarks marks) : ISnapshot
{
    public static async Task<PostgresSnapshot> BeginAsync(
        NpgsqlConnection connection, PostgresErrors errors, CancellationToken cancellation)
    {
        var marks = await PostgresChangeMarks.ReadCountersAsync(connection, cancellation);
        await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        await connection.QueryAsync([TransactionSettings.ForSnapshot], cancellation);
        return new PostgresSnapshot(connection, errors, marks);
    }

    public Task<DatabaseCatalog> ReadCatalogAsync(CancellationToken cancellation) =>
        PostgresCatalog.ReadAsync(this, connection.HasUncheckedText(), cancellation);

    public Task<IReadOnlyDictionary<string, string>> ReadChangeMarksAsync(
        DatabaseSchema schema, CancellationToken cancellation) =>
        marks.ReadAsync(this, schema, cancellation);

    public async Task<IReadOnlyList<IReadOnlyList<string?[]>>> QueryAsync(
        IReadOnlyList<string> statements, CancellationToken cancellation)
    {
        try
        {
            return await connection.QueryAsync(statements, cancellation);
        }
        catch (Exception error) when (PostgresErrors.IsFromDriver(error))
        {
            throw errors.WhileReading(error);
        }
    }

    public IRowReader Scan(Table table, IReadOnlyList<int> columns, CancellationToken cancellation) =>
        new CopyReader(new CopyExport(connection, PostgresStatements.Scan(table, columns), errors, cancellation), columns.Count);

    /// <summary>Closing the connection rolls the transaction back.</summary>
    public async ValueTask DisposeAsync()
    {
        try
        {
            await connection.DisposeAsync();
        }
        catch (Exception error) when (PostgresErrors.IsFromDriver(error))
        {
            // The connection is gone, and the transaction with it.
        }
    }
}
