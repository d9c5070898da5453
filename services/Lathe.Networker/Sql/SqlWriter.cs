using Lathe.Model.Plans;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Sql;

internal sealed record Statement(string Text, bool IsApproximate);

/// <summary>Translates a plan into statements that stand alone and read like those that a person would keep.</summary>
/// <param name="narrowed">For a node, rows that include all those that take part; null if they are not known.</param>
internal sealed class SqlWriter(RowFilter rows, Plan plan, Func<int, int[]?> narrowed)
{
    /// <summary>The statement that defines the plan's meaning.</summary>
    public Statement Select() => Write(statement => new SelectSql(statement, plan, narrowed).Whole() + ";");

    /// <summary>Some of its rows in a fixed order, each with the number of all the rows as a last column.</summary>
    public string Page(int offset, int size) =>
        Write(statement => new SelectSql(statement, plan, narrowed).Page(offset, size)).Text;

    /// <summary>The paper's probe: is there any row?</summary>
    public string Probe() =>
        Write(statement => $"SELECT 1\n{new FromSql(statement, plan, narrowed).Write([], [])}\nLIMIT 1").Text;

    // An engine may have to make a row's address in FROM, which is written before it is known that one is needed.
    private Statement Write(Func<StatementParts, string> write)
    {
        var addressed = new HashSet<int>();
        var statement = new StatementParts(rows, addressed);
        var text = write(statement);
        return new Statement(addressed.Count == 0 ? text : write(new StatementParts(rows, addressed)), statement.IsApproximate);
    }
}
