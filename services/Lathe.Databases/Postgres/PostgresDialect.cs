using Lathe.Model.Schema;

namespace Lathe.Databases.Postgres;

internal sealed class PostgresDialect : SqlDialect
{
    public static readonly PostgresDialect Instance = new();

    /// <summary>The words that <c>quote_ident</c> quotes.</summary>
    private static readonly HashSet<string> Keywords = Words("""
        all analyse analyze and any array as asc asymmetric authorization between bigint binary bit boolean both case cast char
        character check coalesce collate collation column concurrently constraint create cross current_catalog current_date
        current_role current_schema current_time current_timestamp current_user dec decimal default deferrable desc distinct do
        else end except exists extract false fetch float for foreign freeze from full grant greatest group grouping having ilike
        in initially inner inout int integer intersect interval into is isnull join json json_array json_arrayagg json_exists
        json_object json_objectagg json_query json_scalar json_serialize json_table json_value lateral leading least left like
        limit localtime localtimestamp merge_action national natural nchar none normalize not notnull null nullif numeric offset
        on only or order out outer overlaps overlay placing position precision primary real references returning right row
        select session_user setof similar smallint some substring symmetric system_user table tablesample then time timestamp to
        trailing treat trim true union unique user using values varchar variadic verbose when where window with xmlattributes
        xmlconcat xmlelement xmlexists xmlforest xmlnamespaces xmlparse xmlpi xmlroot xmlserialize xmltable
        """);

    public override string Name(string identifier)
    {
        if (IsPlainName(identifier) && !identifier.Any(char.IsAsciiLetterUpper) && !Keywords.Contains(identifier))
        {
            return identifier;
        }

        return identifier.Any(char.IsControl) ? "U&" + Quote(Escape(identifier, @"\"), '"') : Quote(identifier, '"');
    }

    public override string From(Table table) =>
        $"{(table.Kind == TableKind.Inherited ? "ONLY " : "")}{Name(table.Schema)}.{Name(table.Name)}";

    public override string Literal(string text) =>
        text.Any(char.IsControl) ? "E" + Quote(Escape(text.Replace('\0', '\uFFFD'), @"\u"), '\'') : Quote(text, '\'');

    public override string Address(Table table, string alias) =>
        table.Kind == TableKind.Partitioned ? $"({alias}.tableoid::text || {alias}.ctid::text)" : $"{alias}.ctid";

    public override string Text(string columnSql, Column column) => column switch
    {
        { Type: ColumnType.Json, SqlType: not ("json" or "jsonb") } => $"to_jsonb({columnSql})::text",
        { SqlType: "money" } => $"{columnSql}::numeric::text",
        { SqlType: "inet" } => $"abbrev({columnSql})",
        _ when IsString(column) => columnSql,
        _ => $"{columnSql}::text",
    };

    /// <summary>Whether the column is its own text. <c>char(n)</c> is not, because of its padding.</summary>
    public static bool IsString(Column column) =>
        column.Type == ColumnType.Text
        && (column.SqlType == "text" || column.SqlType.StartsWith("character varying", StringComparison.Ordinal));

    private static string Escape(string text, string prefix) =>
        string.Concat(text.Select(letter => letter switch
        {
            '\\' => @"\\",
            _ when char.IsControl(letter) => $"{prefix}{(int)letter:X4}",
            _ => letter.ToString(),
        }));
}
