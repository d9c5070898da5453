using Lathe.Databases;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Networker.Probing;
using Lathe.Text;

namespace Lathe.Networker.Sql;

/// <summary>What all the parts of one statement share, its subqueries included.</summary>
/// <param name="addressed">The keyless tables whose rows the statement tells apart. Writing it adds to them.</param>
internal sealed class StatementParts(RowFilter rows, HashSet<int> addressed)
{
    private readonly HashSet<string> _aliases = [];

    public RowFilter Rows => rows;

    public IndexVersion Version => rows.Index.Version;

    public SqlDialect Dialect { get; } = SqlDialect.Of(rows.Index.Schema);

    /// <summary>Some part could not be stated exactly.</summary>
    public bool IsApproximate { get; set; }

    public static string Indented(string sql) => sql.Replace("\n", "\n    ");

    public string From(Table table) => addressed.Contains(table.Id) ? Dialect.FromWithAddress(table) : Dialect.From(table);

    public string Address(Table table, string alias)
    {
        addressed.Add(table.Id);
        return Dialect.Address(table, alias);
    }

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
