using Lathe.Model.Schema;
using MySqlConnector;

namespace Lathe.Databases.MySql;

/// <summary>One repeatable-read transaction. Only InnoDB's tables stand still in it.</summary>
internal sealed class MySqlSnapshot(MySqlConnection connection, MySqlErrors errors) : ISnapshot
{
    /// <summary>Keeps a batch well below the server's <c>max_allowed_packet</c>.</summary>
    private const int StatementsAtOnce = 200;

    private readonly Engine _engine = connection.Engine();
    private readonly MySqlDialect _sql = connection.Dialect();

    public static async Task<MySqlSnapshot> BeginAsync(MySqlSessions sessions, CancellationToken cancellation)
    {
        var snapshot = new MySqlSnapshot(await sessions.OpenAsync(cancellation), sessions.Errors);
        try
        {
            await snapshot.QueryAsync(["START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY"], cancellation);
            return snapshot;
        }
        catch
        {
            await snapshot.DisposeAsync();
            throw;
        }
    }

    public Task<DatabaseCatalog> ReadCatalogAsync(CancellationToken cancellation) =>
        MySqlCatalog.ReadAsync(this, _engine, cancellation);

    public async Task<IReadOnlyDictionary<string, string>> ReadChangeMarksAsync(
        DatabaseSchema schema, CancellationToken cancellation)
    {
        var marks = await QueryAsync([.. schema.Tables.Select(t => new MySqlStatements(_sql, t).ChangeMark())], cancellation);
        return schema.Tables.Zip(marks).ToDictionary(pair => pair.First.FullName, pair => pair.Second[0][0]!);
    }

    public async Task<IReadOnlyList<IReadOnlyList<string?[]>>> QueryAsync(
        IReadOnlyList<string> statements, CancellationToken cancellation)
    {
        try
        {
            var results = new List<IReadOnlyList<string?[]>>();
            foreach (var batch in statements.Chunk(StatementsAtOnce))
            {
                results.AddRange(await connection.QueryAsync(batch, cancellation));
            }

            return results;
        }
        catch (Exception error) when (MySqlErrors.IsFromDriver(error))
        {
            cancellation.ThrowIfCancellationRequested();
            throw errors.WhileReading(error);
        }
    }

    public IRowReader Scan(Table table, IReadOnlyList<int> columns, CancellationToken cancellation) => new MySqlRowReader(
        new MySqlCommand(new MySqlStatements(_sql, table).Scan(columns), connection), columns.Count, errors, cancellation);

    /// <summary>The connection is not pooled, so closing it ends the transaction.</summary>
    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
