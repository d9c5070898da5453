using Lathe.Model.Plans;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Sql;

internal sealed record Statement(string Text, bool IsApproximate);

/// <summary>Translates a plan into statements that stand alone and read like those that a person would keep.</summary>
/// <param name="narrowed">For a node, rows that include all those that take part; null if they are not known.</param>
internal sealed class SqlWriter(RowFilter rows, Plan plan, Func<int, int[]?> narrowed)
{
    /// <summary>The statement that defines the plan's meaning.</summary>
    public Statement Select()
    {
        var statement = new StatementParts(rows);
        var text = new SelectSql(statement, plan, narrowed).Whole();
        return new Statement(text + ";", statement.IsApproximate);
    }

    /// <summary>Some of its rows in a fixed order, each with the number of all the rows as a last column.</summary>
    public string Page(int offset, int size) => new SelectSql(new StatementParts(rows), plan, narrowed).Page(offset, size);

    /// <summary>The paper's probe: is there any row?</summary>
    public string Probe() => $"SELECT 1\n{new FromSql(new StatementParts(rows), plan, narrowed).Write([], [])}\nLIMIT 1";
}
