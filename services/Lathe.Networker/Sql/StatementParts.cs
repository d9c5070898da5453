using Lathe.Databases;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Networker.Probing;
using Lathe.Text;

namespace Lathe.Networker.Sql;

/// <summary>What all the parts of one statement share, its subqueries included.</summary>
internal sealed class StatementParts(RowFilter rows)
{
    private readonly HashSet<string> _aliases = [];

    public RowFilter Rows => rows;

    public IndexVersion Version => rows.Index.Version;

    public SqlDialect Dialect { get; } = SqlDialect.Of(rows.Index.Schema);

    /// <summary>Some part could not be stated exactly.</summary>
    public bool IsApproximate { get; set; }

    public static string Indented(string sql) => sql.Replace("\n", "\n    ");

    public string NewAlias(Table table)
    {
        var initials = string.Concat(Identifiers.Split(table.Name).Select(word => word[0]).Where(char.IsAsciiLetter));
        var stem = initials.Length == 0 ? "t" : initials;
        var alias = stem;
        for (var number = 2; Dialect.Name(alias) != alias || !_aliases.Add(alias); number++)
        {
            alias = $"{stem}{number}";
        }

        return alias;
    }
}
