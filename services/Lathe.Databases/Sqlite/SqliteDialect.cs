using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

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

    public override bool MatchesPhrases => false;

    public override bool EnforcesTypes => false;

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

    public override string Returned(string sql, Column? column) => column?.Type == ColumnType.Boolean ? Text(sql, column) : sql;

    public override string Number(string columnSql, Column column, Typing typing) => typing.Storage == Storage.Text
        ? $"CAST({WithoutBlanks(columnSql, typing)} AS NUMERIC)"
        : WithoutBlanks(columnSql, typing);

    public override string Moment(string columnSql, Column column, Typing typing) => typing.Storage switch
    {
        Storage.UnixSeconds => $"datetime({WithoutBlanks(columnSql, typing)}, 'unixepoch')",
        Storage.UnixMilliseconds => $"datetime({WithoutBlanks(columnSql, typing)} / 1000, 'unixepoch')",
        _ => $"datetime({WithoutBlanks(columnSql, typing)})",
    };

    public override string MomentLiteral(DateTime moment, Column column) => $"'{IsoText(moment, withTime: true)}'";

    public override string Period(string momentSql, Column column, PeriodUnit unit) => unit switch
    {
        PeriodUnit.Year => $"CAST(strftime('%Y', {momentSql}) AS INTEGER)",
        PeriodUnit.Quarter => $"strftime('%Y-Q', {momentSql}) || ((strftime('%m', {momentSql}) + 2) / 3)",
        PeriodUnit.Month => $"strftime('%Y-%m', {momentSql})",
        _ => $"date({momentSql})",
    };

    public override string HoldsDate(string columnSql, Column column, string date, DateTime start, DateTime end) =>
        $"{columnSql} GLOB '{date}*'";

    // SQLite has no regular expressions, so the text is padded and a word is sought between two other characters.
    public override string HoldsPhrase(
        string textSql, Column column, IReadOnlyList<IReadOnlyList<string>> spellings, bool isPlain)
    {
        var other = Tokenizer.IsUnspaced(spellings[0][0]) ? "" : "[^a-z0-9]";
        var patterns = spellings is [var word]
            ? word.Select(InGlob)
            : [string.Join(other.Length == 0 ? "" : other + "*", spellings.Select(word => InGlob(word[0])))];
        var tests = patterns.Distinct()
            .Select(pattern => $"' ' || lower({textSql}) || ' ' GLOB {Literal($"*{other}{pattern}{other}*")}")
            .ToList();
        return tests is [var only] ? only : $"({string.Join(" OR ", tests)})";
    }

    // Some programs write a boolean as the word.
    public override string HasFlag(string columnSql, Column column, Typing typing, bool isSet) =>
        $"{columnSql} IN ({(isSet ? "1, 'true'" : "0, 'false'")})";

    // SQLite has no decimal type, so money is added up in floating point.
    public override string Exact(string numberSql, int? scale) => scale > 0 ? $"ROUND({numberSql}, {scale})" : numberSql;

    // Where two declared types differ, SQLite compares by rules of its own.
    public override bool JoinsExactly(Column parent, Column child) =>
        (parent.Type, parent.SqlType == "") == (child.Type, child.SqlType == "");

    public override string KeyColumn(string columnSql, Column column) => IsNumeric(column) ? columnSql : Text(columnSql, column);

    public override string KeyLiteral(string value, Column column) =>
        IsNumeric(column) && Numbers.IsNumber(value) ? value : Literal(value);

    private protected override string JsonValue(string documentSql, Column document, IReadOnlyList<string> path, ColumnType type)
    {
        var place = $"{documentSql}, {JsonPath(path)}";
        var kind = $"iif(json_valid({documentSql}), json_type({place}), NULL)";
        return type switch
        {
            ColumnType.Text => $"CASE WHEN {kind} IN ('text', 'integer', 'real') THEN CAST(json_extract({place}) AS TEXT) END",
            ColumnType.Json => $"CASE WHEN {kind} = 'array' THEN json_extract({place}) END",
            ColumnType.Boolean => $"CASE {kind} WHEN 'true' THEN 1 WHEN 'false' THEN 0 END",
            _ => $"CASE WHEN {kind} IN ('integer', 'real') THEN json_extract({place}) END",
        };
    }

    private static bool IsNumeric(Column column) => column.Type is ColumnType.Integer or ColumnType.Decimal;

    private static string InGlob(string spelling) =>
        string.Concat(LetterCase.LowerAscii(spelling)
            .Select(letter => letter is '*' or '?' or '[' ? $"[{letter}]" : $"{letter}"));
}
