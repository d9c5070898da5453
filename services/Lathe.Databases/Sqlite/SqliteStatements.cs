using System.Globalization;
using Lathe.Model;
using Lathe.Model.Schema;

namespace Lathe.Databases.Sqlite;

/// <summary>
/// The statements that read rows. Columns are always qualified, or SQLite would take a lost "name" for a string.
/// </summary>
internal static class SqliteStatements
{
    private static readonly SqliteDialect Sql = SqliteDialect.Instance;

    public static SqliteStatement Scan(SqliteSession session, Table table, IReadOnlyList<int> columns)
    {
        var key = table.Key.Select(id => Operand(session, table, id)).ToList();
        var isWhole = string.Join(" AND ", key.Select(part => $"{part} IS NOT NULL"));
        var filter = table.Kind == TableKind.View ? $"WHERE {isWhole} " : "";
        return Select(session, table, columns, $"{filter}ORDER BY {string.Join(", ", key)}");
    }

    public static List<string?[]> Fetch(SqliteSession session, RowFetch fetch)
    {
        var (table, columns, by, _) = fetch;
        var isComputed = table.Kind == TableKind.View || session.HasForeignOrder(table.Name);
        var values = fetch.Values.SelectMany(row => StoredForms(fetch, row, isComputed)).ToList();
        var tuple = $"({string.Join(", ", by.Select(_ => "?"))})";
        var tuples = string.Join(", ", values.Select(_ => tuple));

        // SQLite uses an index for a row value only if the right side is a SELECT.
        var list = by.Count == 1 || values.Count == 0 ? tuples : $"SELECT * FROM (VALUES {tuples})";
        var operands = string.Join(", ", by.Select(id => Operand(session, table, id)));
        var condition = values.Count == 0 ? "0" : $"({operands}) IN ({list})";
        using var statement = Select(session, table, columns, $"WHERE {condition}");
        foreach (var (place, value) in values.SelectMany(row => row).Index())
        {
            statement.Bind(place, value);
        }

        var rows = statement.ReadAll();
        CheckTypes(statement, table, columns);
        return rows;
    }

    private static SqliteStatement Select(SqliteSession session, Table table, IReadOnlyList<int> columns, string clauses)
    {
        var cells = string.Join(", ", columns.Select(id => Reference(table, id)).DefaultIfEmpty("NULL"));
        var statement = session.Prepare($"SELECT {cells} FROM {Sql.From(table)} t {clauses}");
        foreach (var (cell, id) in columns.Index())
        {
            statement.Booleans[cell] = id != Table.Address && table.Columns[id].Type == ColumnType.Boolean;
        }

        return statement;
    }

    private static void CheckTypes(SqliteStatement statement, Table table, IReadOnlyList<int> columns)
    {
        foreach (var (cell, id) in columns.Index().Where(entry => entry.Item != Table.Address && table.Kind != TableKind.View))
        {
            var (column, declared) = (table.Columns[id], statement.DeclaredType(cell));
            if (column.JsonKey is null && declared != column.SqlType
                && (SqliteTypes.Classify(declared) != column.Type || SqliteTypes.IsBinary(declared)))
            {
                throw new LatheException(
                    Fault.SchemaChanged,
                    $"The database has changed since it was indexed: {table.Name}.{column.Name} has another type.");
            }
        }
    }

    /// <summary>Every row of stored values that would have been read as this row of text.</summary>
    private static IEnumerable<object[]> StoredForms(RowFetch fetch, string[] row, bool isComputed)
    {
        IEnumerable<object[]> forms = [[]];
        foreach (var (id, text) in fetch.By.Zip(row))
        {
            var choices = StoredForms(id == Table.Address ? null : fetch.Table.Columns[id], text, isComputed);
            forms = forms.SelectMany(form => choices.Select(choice => (object[])[.. form, choice]));
        }

        return forms;
    }

    private static object[] StoredForms(Column? column, string text, bool isComputed)
    {
        if (column?.Type == ColumnType.Boolean && text is "true" or "false")
        {
            return [text, text == "true" ? 1L : 0L];
        }

        if (StrayBytes.Encode(text) is { } stray)
        {
            return [text, stray];
        }

        if (column is null || !(isComputed || SqliteTypes.IsUntyped(column.SqlType)))
        {
            return [text];
        }

        var invariant = CultureInfo.InvariantCulture;
        if (long.TryParse(text, invariant, out var integer) && integer.ToString(invariant) == text)
        {
            return [text, integer];
        }

        return double.TryParse(text, invariant, out var real) && real.ToString(invariant) == text ? [text, real] : [text];
    }

    /// <summary>The plus sign keeps SQLite from searching a table whose order it does not know.</summary>
    private static string Operand(SqliteSession session, Table table, int id) =>
        session.HasForeignOrder(table.Name) ? $"+{Reference(table, id)} COLLATE BINARY" : Reference(table, id);

    private static string Reference(Table table, int id) =>
        id == Table.Address ? Sql.Address(table, "t") : Sql.Reference("t", table, table.Columns[id]);
}
