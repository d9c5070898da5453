using Lathe.Model.Schema;

namespace Lathe.Databases.Sqlite;

internal sealed class SqliteDialect : SqlDialect
{
    public static readonly SqliteDialect Instance = new();

    private static readonly string[] RowIdNames = ["_rowid_", "rowid", "oid"];

    private static readonly HashSet<string> Keywords = Words("""
        abort action add after all alter always analyze and as asc attach autoincrement before begin between by cascade case
        cast check collate column commit conflict constraint create cross current current_date current_time current_timestamp
        database default deferrable deferred delete desc detach distinct do drop each else end escape except exclude exclusive
        exists explain fail false filter first following for foreign from full generated glob group groups having if ignore
        immediate in index indexed initially inner insert instead intersect into is isnull join key last left like limit match
        materialized natural no not nothing notnull null nulls of offset on or order others outer over partition plan pragma
        preceding primary query raise range recursive references regexp reindex release rename replace restrict returning right
        rollback row rows savepoint select set table temp temporary then ties to transaction trigger true unbounded union unique
        update using vacuum values view virtual when where window with without
        """);

    public override string Name(string identifier) =>
        IsPlainName(identifier) && !Keywords.Contains(identifier) ? identifier : Quote(identifier, '"');

    public override string From(Table table) => Name(table.Name);

    public override string Literal(string text)
    {
        var quoted = Quote(text, '\'');
        var pieces = quoted.Select(letter => char.IsControl(letter) ? $"' || char({(int)letter}) || '" : $"{letter}");
        return text.Any(char.IsControl) ? $"({string.Concat(pieces)})" : quoted;
    }

    /// <summary>A column may take any of the row id's three names for itself.</summary>
    public override string Address(Table table, string alias) =>
        $"{alias}.{RowIdNames.First(name => !table.Columns.Any(c => c.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))}";

    public override string Text(string columnSql, Column column) => column.Type switch
    {
        ColumnType.Boolean => $"CASE {columnSql} WHEN 1 THEN 'true' WHEN 0 THEN 'false' ELSE {columnSql} END",
        _ when SqliteTypes.HasTextAffinity(column.SqlType) => columnSql,
        _ => $"CAST({columnSql} AS TEXT)",
    };
}
