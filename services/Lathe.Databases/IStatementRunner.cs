namespace Lathe.Databases;

/// <summary>
/// Runs SELECT statements whose columns may be of any type, read-only and one at a time. Searches use <see
/// cref="IDatabase"/>; this is for comparing what statements give.
/// </summary>
public interface IStatementRunner : IAsyncDisposable
{
    /// <summary>The rows in order, with each value as text. A caller that stops early does not pay for the rest.</summary>
    /// <exception cref="StatementException">The statement is at fault, and not the database.</exception>
    IAsyncEnumerable<string?[]> ReadAsync(Statement statement, CancellationToken cancellation);
}

/// <param name="MayQuoteLoosely">Lets SQLite take a double-quoted word that names no column for a string.</param>
public sealed record Statement(string Sql, TimeSpan TimeLimit, bool MayQuoteLoosely = false);

/// <summary>A statement was refused, failed or took too long. The message is a clause, with no full stop.</summary>
public sealed class StatementException(string message) : Exception(message)
{
    internal static StatementException TooSlow(Statement statement) =>
        new($"it took more than {statement.TimeLimit.TotalSeconds:0.###} s");

    internal static StatementException NotOneSelect() => new("it must be one SELECT statement");
}
