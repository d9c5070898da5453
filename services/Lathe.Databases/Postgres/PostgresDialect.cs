using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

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

    public override bool MatchesPhrases => true;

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

    public override string Returned(string sql, Column? column) => column is null ? $"({sql})::text" : Text(sql, column);

    // A real compared with a decimal constant would be widened first, and then differ.
    public override string Number(string columnSql, Column column, Typing typing) => column.Type switch
    {
        ColumnType.Boolean => $"{columnSql}::int",
        ColumnType.Integer => columnSql,
        ColumnType.Decimal when column.SqlType.StartsWith("numeric", StringComparison.Ordinal) => columnSql,
        _ => $"{WithoutBlanks(Text(columnSql, column), typing)}::numeric",
    };

    public override string Moment(string columnSql, Column column, Typing typing) => typing.Storage switch
    {
        Storage.Native => WithoutBlanks(columnSql, typing),
        Storage.Text => $"{WithoutBlanks(Text(columnSql, column), typing)}::timestamp",
        Storage.UnixSeconds => $"(to_timestamp({columnSql}) AT TIME ZONE 'UTC')",
        _ => $"(to_timestamp({columnSql} / 1000.0) AT TIME ZONE 'UTC')",
    };

    public override string MomentLiteral(DateTime moment, Column column) => HasZone(column)
        ? $"'{IsoText(moment, withTime: true)}+00'"
        : (moment.TimeOfDay == TimeSpan.Zero ? $"'{IsoText(moment, withTime: false)}'" : $"TIMESTAMP '{IsoText(moment, withTime: true)}'");

    public override string Period(string momentSql, Column column, PeriodUnit unit)
    {
        var moment = column.HasTimeZone ? $"{momentSql} AT TIME ZONE 'UTC'" : momentSql;
        return unit switch
        {
            PeriodUnit.Year => $"EXTRACT(YEAR FROM {moment})::int",
            PeriodUnit.Quarter => $"to_char({moment}, 'YYYY-\"Q\"Q')",
            PeriodUnit.Month => $"to_char({moment}, 'YYYY-MM')",
            _ => $"to_char({moment}, 'YYYY-MM-DD')",
        };
    }

    public override string HoldsPhrase(string textSql, Column column, IReadOnlyList<IReadOnlyList<string>> spellings, bool isPlain)
    {
        const string Other = "[^[:alnum:]]";
        var (start, gap, end) = (isPlain, Tokenizer.IsUnspaced(spellings[0][0])) switch
        {
            (true, _) => (@"\m", Other + "+", @"\M"),
            (_, true) => ("", Other + "*", ""),
            _ => ($"(^|{Other})", $"(['’]s)?{Other}*", $"($|{Other})"),
        };
        var words = spellings.Select(word => word is [var only] ? InRegex(only) : $"({string.Join('|', word.Select(InRegex))})");
        var collation = column.HasOwnCollation ? " COLLATE \"default\"" : "";
        return $"{textSql}{collation} ~* {Literal(start + string.Join(gap, words) + end)}";
    }

    public override string Joins(string parentSql, Column parent, string childSql, Column child) => (parent, child) switch
    {
        _ when IsCharacters(parent) != IsCharacters(child) => $"{Text(parentSql, parent)} = {Text(childSql, child)}",
        ({ IgnoresPadding: true }, _) when parent.SqlType != child.SqlType => $"{parentSql}::bpchar = {childSql}::bpchar",
        _ => $"{parentSql} = {childSql}",
    };

    public override string HasFlag(string columnSql, Column column, Typing typing, bool isSet) =>
        isSet ? columnSql : $"NOT {columnSql}";

    /// <summary>Whether the column is its own text. <c>char(n)</c> is not, because of its padding.</summary>
    public static bool IsString(Column column) =>
        column.Type == ColumnType.Text
        && (column.SqlType == "text" || column.SqlType.StartsWith("character varying", StringComparison.Ordinal));

    private protected override string JsonValue(
        string documentSql, Column document, IReadOnlyList<string> path, ColumnType type) =>
        PostgresJson.Value(documentSql, document, path, type);

    private static bool IsCharacters(Column column) => column is { Type: ColumnType.Text, SqlType: not "uuid" };

    // A domain's name does not say, and an offset does no harm to a type without a zone.
    private static bool HasZone(Column column) =>
        column.Type == ColumnType.Date && column.SqlType != "date" && !column.SqlType.Contains("without", StringComparison.Ordinal);

    private static string InRegex(string spelling) =>
        string.Concat(spelling.Select(letter => @"\^$.|?*+()[]{}".Contains(letter) ? $@"\{letter}" : $"{letter}"));

    private static string Escape(string text, string prefix) =>
        string.Concat(text.Select(letter => letter switch
        {
            '\\' => @"\\",
            _ when char.IsControl(letter) => $"{prefix}{(int)letter:X4}",
            _ => letter.ToString(),
        }));
}
