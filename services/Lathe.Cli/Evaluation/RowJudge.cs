using Lathe.Databases;
using Lathe.Model;

namespace Lathe.Cli.Evaluation;

/// <summary>
/// Says whether a statement gives a question's wanted rows on one database. It takes one call at a time, and is quickest when
/// the calls for one question come together.
/// </summary>
internal sealed class RowJudge(string target) : IAsyncDisposable
{
    /// <summary>The question's own statement runs only once, so it may take longer than a reading's.</summary>
    private static readonly TimeSpan LeastTimeForWanted = TimeSpan.FromMinutes(2);

    private readonly IStatementRunner _runner = StatementRunner.Open(target);
    private (Question? Question, List<WantedRows> Wanted) _last;

    /// <summary>A statement that takes longer is wrong.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(10);

    /// <exception cref="LatheException">The database cannot be read, or the question's own statement fails.</exception>
    public async Task<bool> IsRightAsync(Question question, string sql, CancellationToken cancellation) =>
        await RowsIfRightAsync(question, sql, cancellation) is not null;

    /// <summary>The statement's rows, with <see cref="ValueRule.Canonical"/> values; null if it is wrong or fails.</summary>
    public async Task<IReadOnlyList<string?[]>?> RowsIfRightAsync(Question question, string sql, CancellationToken cancellation)
    {
        var possible = (await WantedAsync(question, cancellation)).ToList();
        var rows = new List<string?[]>();
        try
        {
            await foreach (var row in _runner.ReadAsync(new Statement(sql, TimeLimit), cancellation))
            {
                rows.Add(Array.ConvertAll(row, ValueRule.Canonical));
                possible.RemoveAll(wanted => !wanted.MayInclude(rows[^1], rows.Count));
                if (possible.Count == 0)
                {
                    return null;
                }
            }
        }
        catch (StatementException)
        {
            return null;
        }

        return possible.Exists(wanted => wanted.AreHeldBy(rows)) ? rows : null;
    }

    /// <summary>The rows of each of the question's own statements. They are kept until another question comes.</summary>
    public async Task<IReadOnlyList<WantedRows>> WantedAsync(Question question, CancellationToken cancellation)
    {
        if (question == _last.Question)
        {
            return _last.Wanted;
        }

        var wanted = new List<WantedRows>();
        var limit = TimeLimit > LeastTimeForWanted ? TimeLimit : LeastTimeForWanted;
        foreach (var sql in question.Statements)
        {
            try
            {
                var rows = await _runner.ReadAsync(new Statement(sql, limit, MayQuoteLoosely: true), cancellation)
                    .Select(row => Array.ConvertAll(row, ValueRule.Canonical))
                    .ToListAsync(cancellation);
                wanted.Add(new WantedRows(rows, question.Ordered, question.Once));
            }
            catch (StatementException failure)
            {
                var which = wanted.Count == 0 ? "The \"sql\"" : $"Statement {wanted.Count} in the \"also\"";
                throw new LatheException(
                    Fault.InvalidRequest, $"{which} of question {question.Id} failed: {failure.Message}.", failure);
            }
        }

        _last = (question, wanted);
        return wanted;
    }

    public ValueTask DisposeAsync() => _runner.DisposeAsync();
}
