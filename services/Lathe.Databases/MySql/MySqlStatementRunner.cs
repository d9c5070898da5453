using System.Runtime.CompilerServices;
using MySqlConnector;

namespace Lathe.Databases.MySql;

/// <summary>The server prepares only a single statement, and takes only a SELECT as a subquery. Each is tried both ways.</summary>
internal sealed class MySqlStatementRunner(MySqlTarget target) : IStatementRunner
{
    private readonly MySqlSessions _sessions = new(target, TimeSpan.Zero);

    public async IAsyncEnumerable<string?[]> ReadAsync(
        Statement statement, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await using var connection = await _sessions.OpenAsync(cancellation);
        var select = MySqlQueries.WithoutEnd(statement.Sql);
        string Prepare(string sql) => $"SET @answer = {connection.Dialect().Literal(sql)}; PREPARE answer FROM @answer";
        string[] opening =
        [
            MySqlSessions.Limit(connection, null), Prepare($"SELECT EXISTS ({select}\n)"), Prepare(select),
            MySqlSessions.Limit(connection, statement.TimeLimit),
        ];
        await ExplainingAsync(statement, connection.QueryAsync(opening, cancellation));

        await using var command = new MySqlCommand("EXECUTE answer", connection);
        await using var reader = await ExplainingAsync(statement, command.ExecuteReaderAsync(cancellation));
        var isLeftEarly = false;
        try
        {
            while (await ExplainingAsync(statement, reader.ReadAsync(cancellation)))
            {
                isLeftEarly = true;
                yield return MySqlQueries.RowOf(reader);
                isLeftEarly = false;
            }
        }
        finally
        {
            if (isLeftEarly)
            {
                await LeaveAsync(command, reader);
            }
        }
    }

    public ValueTask DisposeAsync() => _sessions.DisposeAsync();

    private static async Task LeaveAsync(MySqlCommand command, MySqlDataReader reader)
    {
        try
        {
            command.Cancel();
            await reader.DisposeAsync();
        }
        catch (Exception error) when (MySqlErrors.IsFromDriver(error))
        {
            // Nobody wants the rest, so it does not matter how it ended.
        }
    }

    private async Task<T> ExplainingAsync<T>(Statement statement, Task<T> work)
    {
        try
        {
            return await work;
        }
        catch (Exception error) when (MySqlErrors.IsFromDriver(error))
        {
            throw MySqlErrors.IsTooSlow(error) ? StatementException.TooSlow(statement)
                : MySqlErrors.IsRefusal(error) ? new StatementException(error.Message.ReplaceLineEndings(" "))
                : _sessions.Errors.WhileReading(error);
        }
    }
}
