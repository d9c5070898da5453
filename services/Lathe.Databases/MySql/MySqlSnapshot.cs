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

    // By statement. A refresh asks before it plans and again after, and each mark reads a whole table.
    private readonly Dictionary<string, string> _marks = [];

    public bool MarksAsItScans => true;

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
        var statements = schema.Tables.ToDictionary(t => t.FullName, t => new MySqlStatements(_sql, t).ChangeMark());
        var unknown = statements.Values.Except(_marks.Keys).ToList();
        foreach (var (statement, rows) in unknown.Zip(await QueryAsync(unknown, cancellation)))
        {
            _marks[statement] = rows[0][0]!;
        }

        return statements.ToDictionary(table => table.Key, table => _marks[table.Value]);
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

    public IRowReader Scan(Table table, IReadOnlyList<int> columns, CancellationToken cancellation) =>
        Read(new MySqlScan(_sql, table, columns, marks: false), cancellation);

    public IRowReader ScanAndMark(Table table, IReadOnlyList<int> columns, CancellationToken cancellation) =>
        Read(new MySqlScan(_sql, table, columns, marks: true), cancellation);

    /// <summary>The connection is not pooled, so closing it ends the transaction.</summary>
    public ValueTask DisposeAsync() => connection.DisposeAsync();

    private MySqlRowReader Read(MySqlScan scan, CancellationToken cancellation) =>
        new(new MySqlRowStream(new MySqlCommand(scan.Sql, connection), scan.TableName, errors, cancellation), scan);
}
