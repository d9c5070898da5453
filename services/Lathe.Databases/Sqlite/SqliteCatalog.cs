using Lathe.Model;
using Lathe.Model.Schema;

namespace Lathe.Databases.Sqlite;

/// <summary>Reads SQLite's pragmas, and checks on the data what SQLite declares but does not enforce.</summary>
internal sealed class SqliteCatalog(SqliteSession session)
{
    private const string Schema = "main";
    private static readonly SqliteDialect Sql = SqliteDialect.Instance;

    public DatabaseCatalog Read()
    {
        var tables = session
            .Query($"SELECT name, type, wr FROM pragma_table_list WHERE schema = '{Schema}' AND name NOT GLOB 'sqlite_*'")
            .Select(row => ReadTable(name: row[0]!, type: row[1]!, hasRowId: row[2] == "0"))
            .ToDictionary(table => table.Name);
        return new DatabaseCatalog(
            Engine.Sqlite,
            [.. tables.Values.Select(table => table with { ForeignKeys = [.. ReadForeignKeys(table, tables.Values)] })],
            KnowsUnicodeWords: false);
    }

    private CatalogTable ReadTable(string name, string type, bool hasRowId)
    {
        var table = new CatalogTable(Schema, name, type is "view" or "virtual" ? TableKind.View : TableKind.Plain, [], [], []);
        if (type == "shadow")
        {
            return table with { Unreadable = "the inner storage of a virtual table" };
        }

        List<string?[]> columns;
        try
        {
            columns = session.Query(
                $"SELECT name, type, \"notnull\" FROM pragma_table_xinfo({Sql.Literal(name)}) WHERE hidden <> 1");
        }
        catch (LatheException) when (table.Kind == TableKind.View)
        {
            return table with { Unreadable = "it needs a table, function or module that is missing" };
        }

        var keys = ReadUniqueKeys(name);
        return table with
        {
            Columns =
                [.. columns.Select(row => ReadColumn(name, row[0]!, declared: row[1] ?? "", isNotNull: row[2] == "1", keys))],
            UniqueKeys = keys,
            HasAddress = hasRowId && table.Kind == TableKind.Plain,
        };
    }

    private CatalogColumn ReadColumn(string table, string name, string declared, bool isNotNull, List<IReadOnlyList<string>> keys)
    {
        // Even a primary key may hold NULLs and blobs. Blobs sort last, so an index finds either at once.
        bool Holds(string condition) =>
            session.Query($"SELECT 1 FROM {Sql.Name(table)} t WHERE t.{Sql.Name(name)} {condition} LIMIT 1").Count > 0;
        var isInKey = keys.Any(key => key.Contains(name));
        var mayHoldBlobs = keys.Any(key => key[0] == name) || SqliteTypes.IsUntyped(declared);

        // SQLite compares anything with anything, except by a collation that only the file's own application defines.
        var collation = session.CollationOf(table, name);
        var isComparable = collation is "BINARY" or "NOCASE" or "RTRIM";
        return new CatalogColumn(name, SqliteTypes.Classify(declared), declared, Family: isComparable ? "" : $"{table}.{name}")
        {
            IgnoresCase = collation == "NOCASE",
            Identifies = isInKey
                && (isComparable || session.HasForeignOrder(table))
                && (isNotNull || !Holds("IS NULL"))
                && !(mayHoldBlobs && Holds(">= x''")),
            Unreadable = SqliteTypes.IsBinary(declared) ? "binary data" : null,
        };
    }

    private List<IReadOnlyList<string>> ReadUniqueKeys(string table)
    {
        var indexes = session
            .Query($"""
                SELECT list.name, part.name FROM pragma_index_list({Sql.Literal(table)}) list, pragma_index_info(list.name) part
                WHERE list."unique" AND NOT list.partial AND list.origin <> 'pk' ORDER BY list.name, part.seqno
                """)
            .GroupBy(row => row[0], row => row[1])
            .Where(names => !names.Contains(null))
            .Select(names => names.OfType<string>().ToList())
            .OrderBy(names => names.Count);
        return [.. indexes.Prepend(ReadPrimaryKey(table)).Where(names => names.Count > 0)];
    }

    private List<string> ReadPrimaryKey(string table) =>
        session.Query($"SELECT name FROM pragma_table_info({Sql.Literal(table)}) WHERE pk ORDER BY pk")
            .ConvertAll(row => row[0]!);

    /// <summary>
    /// A key may spell names in any case, leave the parent's columns implicit, or name things that do not exist.
    /// </summary>
    private IEnumerable<CatalogForeignKey> ReadForeignKeys(CatalogTable child, IEnumerable<CatalogTable> tables)
    {
        var rows = session.Query($"""
            SELECT id, "table", "from", "to" FROM pragma_foreign_key_list({Sql.Literal(child.Name)}) ORDER BY id, seq
            """);
        foreach (var key in rows.GroupBy(row => row[0]).Select(group => group.ToList()))
        {
            var parent = tables.FirstOrDefault(table => table.Name.Equals(key[0][1], StringComparison.OrdinalIgnoreCase));
            if (parent is null)
            {
                continue;
            }

            var from = Spell(child, key.Select(row => row[2]));
            var to = key[0][3] is null ? ReadPrimaryKey(parent.Name) : Spell(parent, key.Select(row => row[3]));
            if (from.Count == key.Count && to.Count == key.Count)
            {
                yield return new CatalogForeignKey(
                    CatalogForeignKey.DefaultName(child.Name, from), from, Schema, parent.Name, to);
            }
        }
    }

    private static List<string> Spell(CatalogTable table, IEnumerable<string?> names) =>
    [
        .. names.SelectMany(name => table.Columns
            .Select(column => column.Name)
            .Where(own => own.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Take(1)),
    ];
}
