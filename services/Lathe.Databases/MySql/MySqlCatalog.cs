using Lathe.Model.Schema;

namespace Lathe.Databases.MySql;

/// <summary>
/// Reads one database's part of <c>information_schema</c>. Its views are not joined, which is slow on MariaDB, and
/// TABLE_CONSTRAINTS is not used, since it shows nothing to a user who may only select.
/// </summary>
internal sealed class MySqlCatalog(IReadOnlyList<IReadOnlyList<string?[]>> results)
{
    private const string NotGranted = "the user may not read it";
    private const string Primary = "PRIMARY";

    private static readonly string[] Statements =
    [
        """
        SELECT table_name, table_schema, table_type, table_comment FROM information_schema.tables
        WHERE table_schema = DATABASE() AND table_type NOT IN ('SEQUENCE', 'TEMPORARY')
        """,
        """
        SELECT table_name, column_name, column_type, collation_name, is_nullable, privileges, column_comment
        FROM information_schema.columns WHERE table_schema = DATABASE() ORDER BY ordinal_position
        """,
        """
        SELECT table_name, index_name, column_name FROM information_schema.statistics
        WHERE table_schema = DATABASE() AND non_unique = 0 ORDER BY index_name <> 'PRIMARY', index_name, seq_in_index
        """,
        """
        SELECT table_name, constraint_name, column_name, referenced_table_schema, referenced_table_name, referenced_column_name
        FROM information_schema.key_column_usage WHERE table_schema = DATABASE() AND referenced_table_name IS NOT NULL
        ORDER BY constraint_name, ordinal_position
        """,
    ];

    private const string MariaDbChecks =
        "SELECT table_name, check_clause FROM information_schema.check_constraints WHERE constraint_schema = DATABASE()";

    private readonly ILookup<string?, string?[]> _columns = results[1].ToLookup(row => row[0]);
    private readonly ILookup<string?, string?[]> _uniqueKeys = results[2].ToLookup(row => row[0]);
    private readonly ILookup<string?, string?[]> _foreignKeys = results[3].ToLookup(row => row[0]);
    private readonly ILookup<string?, string?> _checks = results.Skip(4).SelectMany(rows => rows).ToLookup(r => r[0], r => r[1]);

    public static async Task<DatabaseCatalog> ReadAsync(ISnapshot snapshot, Engine engine, CancellationToken cancellation)
    {
        var statements = engine == Engine.MariaDb ? [.. Statements, MariaDbChecks] : Statements;
        var results = await snapshot.QueryAsync(statements, cancellation);
        var tables = results[0].OrderBy(row => row[0], StringComparer.Ordinal).Select(new MySqlCatalog(results).Describe);
        return new DatabaseCatalog(engine, [.. tables], KnowsUnicodeWords: true);
    }

    private CatalogTable Describe(string?[] row)
    {
        var (name, isView) = (row[0]!, row[2]!.Contains("VIEW", StringComparison.Ordinal));
        var uniqueKeys = _uniqueKeys[name].GroupBy(part => part[1], part => part[2])
            .Select(key => Visible(name, key)).OfType<IReadOnlyList<string>>().ToList();
        var foreignKeys = _foreignKeys[name].GroupBy(part => part[1]).Select(ForeignKey).OfType<CatalogForeignKey>().ToList();
        var codes = foreignKeys.SelectMany(key => key.Columns)
            .Concat(uniqueKeys.Where(key => key.Count == 1).Select(key => key[0]));
        var keyed = codes.Concat(_uniqueKeys[name].Where(part => part[1] == Primary).Select(part => part[2]));
        var columns = _columns[name]
            .Select(column => ReadColumn(column, keyed.Contains(column[1]), codes.Contains(column[1])))
            .ToList();
        return new CatalogTable(row[1]!, name, isView ? TableKind.View : TableKind.Plain, columns, uniqueKeys, foreignKeys)
        {
            Comment = isView || row[3] == "" ? null : row[3],
            HasAddress = !isView,
            Unreadable = columns.Count == 0 ? "the server cannot open it"
                : columns.TrueForAll(column => column.Unreadable == NotGranted) ? NotGranted
                : null,
        };
    }

    private CatalogColumn ReadColumn(string?[] row, bool isKey, bool isCode)
    {
        var (name, sqlType, collation) = (row[1]!, row[2]!, row[3]);

        // MariaDB's JSON is such a text with a check, and only a grant on the whole database shows the check.
        var isJson = sqlType == "longtext" && collation == "utf8mb4_bin"
            && _checks[row[0]].Contains($"json_valid(`{name.Replace("`", "``")}`)");
        var column = MySqlTypes.Describe(name, isJson ? "json" : sqlType, collation, isKey, isCode);
        return column with
        {
            Identifies = row[4] == "NO" && column.Identifies,
            Unreadable = row[5]!.Split(',').Contains("select") ? column.Unreadable : NotGranted,
            Comment = row[6] == "" ? null : row[6],
        };
    }

    private CatalogForeignKey? ForeignKey(IEnumerable<string?[]> parts)
    {
        var first = parts.First();
        return Visible(first[0], parts.Select(part => part[2])) is { } own
            && Visible(first[4], parts.Select(part => part[5])) is { } referred
                ? new CatalogForeignKey(first[1]!, own, first[3]!, first[4]!, referred)
                : null;
    }

    /// <summary>The names as the table spells them. Null if one is an expression, or a column that the user cannot see.</summary>
    private List<string>? Visible(string? table, IEnumerable<string?> names)
    {
        var found = names
            .Select(name => _columns[table].FirstOrDefault(row => row[1]!.Equals(name, StringComparison.OrdinalIgnoreCase))?[1])
            .ToList();
        return found.Contains(null) ? null : [.. found.OfType<string>()];
    }
}
