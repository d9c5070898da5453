using System.Text;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Databases.MySql;

/// <summary>SQL that means the same under any <c>sql_mode</c>, time zone and character set of the client.</summary>
/// <param name="exactCollation">One that minds case, accents and trailing spaces. The two servers share no name for it.</param>
internal sealed class MySqlDialect(string exactCollation) : SqlDialect
{
    public static readonly MySqlDialect MySql = new("utf8mb4_0900_bin");
    public static readonly MySqlDialect MariaDb = new("utf8mb4_nopad_bin");

    private const int GreatestScale = 30;
    private const string Epoch = "TIMESTAMP '1970-01-01 00:00:00'";

    private static readonly HashSet<string> Keywords = Words(ReservedWords.OfBothServers);

    public override bool MatchesPhrases => true;

    public override bool GroupsByExpressions => false;

    // A name such as _latin1 would introduce a string.
    public override string Name(string identifier) =>
        IsPlainName(identifier) && identifier[0] != '_' && !Keywords.Contains(identifier) ? identifier : Quote(identifier, '`');

    public override string From(Table table) => $"{Name(table.Schema)}.{Name(table.Name)}";

    public override string FromWithAddress(Table table) => new RowAddress(this, table).Numbered("TRUE");

    public override string Address(Table table, string alias) => $"{alias}.{new RowAddress(this, table).Name}";

    // What a backslash means depends on sql_mode, so none is ever written.
    public override string Literal(string text) => text switch
    {
        _ when text.Any(letter => letter == '\\' || char.IsControl(letter)) =>
            $"_utf8mb4 X'{Convert.ToHexString(Encoding.UTF8.GetBytes(text))}'",
        _ when Ascii.IsValid(text) => Quote(text, '\''),
        _ => "_utf8mb4" + Quote(text, '\''),
    };

    public override string Text(string columnSql, Column column) =>
        $"{(MySqlTypes.CharacterSet(column) == "utf8mb4" ? columnSql : InUnicode(columnSql, column))} COLLATE {exactCollation}";

    /// <summary>The same characters as <see cref="Text"/>, for where nothing is compared.</summary>
    public static string InUnicode(string columnSql, Column column) => $"CONVERT({Spelled(columnSql, column)} USING utf8mb4)";

    public override string AsText(string sql, Column? column) => Returned(sql, column);

    public override string Returned(string sql, Column? column) =>
        column is null ? $"CONVERT({sql} USING utf8mb4) COLLATE {exactCollation}" : Text(sql, column);

    public override string Strictly(string columnSql, Column column) =>
        column.Collation is null || column.Collation == exactCollation ? columnSql : Text(columnSql, column);

    public override string Number(string columnSql, Column column, Typing typing)
    {
        var scale = typing.Scale is <= GreatestScale and var known ? Math.Max(known, 0) : (int?)null;
        return (MySqlTypes.BaseName(column), typing.Storage) switch
        {
            (_, Storage.Text) => $"CAST({WithoutBlanks(columnSql, typing)} AS DECIMAL(65, {scale ?? GreatestScale}))",

            // Going through the text gives the number that is shown, and sums with no residue.
            ("float" or "double", _) when scale is not null => $"CAST(CONCAT({columnSql}) AS DECIMAL(65, {scale}))",
            ("float", _) => $"(CONCAT({columnSql}) + 0)",
            _ => MySqlTypes.IsSpelledOtherwise(column) ? $"({columnSql} + 0)" : columnSql,
        };
    }

    // Arithmetic on unsigned integers fails if it goes below zero.
    public override string Operand(string numberSql, Column column) =>
        column.Type is ColumnType.Integer or ColumnType.Boolean && MySqlTypes.IsUnsigned(column)
            ? $"CAST({numberSql} AS DECIMAL(20))"
            : numberSql;

    public override string Moment(string columnSql, Column column, Typing typing)
    {
        var value = WithoutBlanks(columnSql, typing);
        return typing.Storage switch
        {
            Storage.Native => column.HasTimeZone ? $"({Epoch} + INTERVAL UNIX_TIMESTAMP({value}) SECOND)" : value,
            Storage.Text => $"CAST({value} AS DATETIME(6))",
            Storage.UnixSeconds => $"({Epoch} + INTERVAL {value} SECOND)",
            _ => $"({Epoch} + INTERVAL {value} * 1000 MICROSECOND)",
        };
    }

    public override string MomentLiteral(DateTime moment, Column column) =>
        $"'{IsoText(moment, withTime: moment.TimeOfDay != TimeSpan.Zero)}'";

    public override string Period(string momentSql, Column column, PeriodUnit unit) => unit switch
    {
        PeriodUnit.Year => $"YEAR({momentSql})",
        PeriodUnit.Quarter => $"CONCAT(DATE_FORMAT({momentSql}, '%Y-Q'), QUARTER({momentSql}))",
        PeriodUnit.Month => $"DATE_FORMAT({momentSql}, '%Y-%m')",
        _ => $"DATE_FORMAT({momentSql}, '%Y-%m-%d')",
    };

    public override string HoldsDate(string columnSql, Column column, string date, DateTime start, DateTime end) =>
        base.HoldsDate(Moment(columnSql, column, Typing.Declared(column)), column, date, start, end);

    // MariaDB has PCRE and MySQL has ICU. The pattern keeps to what both read alike.
    public override string HoldsPhrase(
        string textSql, Column column, IReadOnlyList<IReadOnlyList<string>> spellings, bool isPlain)
    {
        const string Other = "[^[:alnum:]]";
        var (start, gap, end) = Tokenizer.IsUnspaced(spellings[0][0])
            ? ("", Other + "*", "")
            : ("(?<![[:alnum:]])", isPlain ? Other + "+" : $"(['’]s)?{Other}*", "(?![[:alnum:]])");
        var words = spellings.Select(word => word is [var only] ? InRegex(only) : $"({string.Join('|', word.Select(InRegex))})");
        return $"{textSql} REGEXP {Literal($"(?i){start}{string.Join(gap, words)}{end}")}";
    }

    // An average has only four more digits than what is averaged.
    public override string Average(string numberSql) => $"AVG({numberSql} + 0.000000000000)";

    public override string OrderKey(string sql, bool isDescending) => isDescending ? $"{sql} DESC" : $"{sql} IS NULL, {sql}";

    public override string Joins(string parentSql, Column parent, string childSql, Column child)
    {
        if ((parent.Collation is null) == (child.Collation is null))
        {
            return $"{parentSql} = {Referring(childSql, child, parent)}";
        }

        // The server takes '7a' for 7. That comparison is only there so that an index serves.
        var hasInteger = parent.Type == ColumnType.Integer || child.Type == ColumnType.Integer;
        var loosely = hasInteger ? $"{parentSql} = {childSql} AND " : "";
        return $"{loosely}{Text(parentSql, parent)} = {Text(childSql, child)}";
    }

    // The server refuses to choose between two collations.
    public override string Referring(string childSql, Column child, Column parent) =>
        parent.Collation is null || parent.Collation == child.Collation
            ? childSql
            : $"CONVERT({childSql} USING {MySqlTypes.CharacterSet(parent)}) COLLATE {parent.Collation}";

    public override string KeyColumn(string columnSql, Column column) =>
        column.HasTimeZone ? Moment(columnSql, column, Typing.Declared(column)) : columnSql;

    public override string KeyLiteral(string value, Column column) => column.Type switch
    {
        ColumnType.Boolean when value is "true" or "false" => value,
        ColumnType.Integer or ColumnType.Decimal or ColumnType.Boolean when Numbers.IsNumber(value) => value,
        _ when MySqlTypes.IsBytes(column) && value.Replace("-", "") is var hex && hex.All(char.IsAsciiHexDigit) => $"X'{hex}'",
        _ => Literal(value),
    };

    public override Column JsonColumn(int id, string name, ColumnType type) => type switch
    {
        ColumnType.Text or ColumnType.Json => new Column(id, name, type, "longtext") { Collation = "utf8mb4_bin" },
        _ => new Column(id, name, type, type == ColumnType.Boolean ? "tinyint(1)" : "double"),
    };

    private protected override string JsonValue(string documentSql, Column document, IReadOnlyList<string> path, ColumnType type)
    {
        const string Numeric = "'INTEGER', 'UNSIGNED INTEGER', 'DOUBLE', 'DECIMAL'";
        var text = MySqlTypes.CharacterSet(document) is null or "utf8mb4" ? documentSql : InUnicode(documentSql, document);
        string At(IReadOnlyList<string> keys) => $"JSON_EXTRACT(IF(JSON_VALID({text}), {text}, NULL), {JsonPath(keys)})";

        // MariaDB compares keys as they are written, and many programs escape whatever is not ASCII.
        static string Escaped(string key) =>
            string.Concat(key.Select(letter => char.IsAscii(letter) ? $"{letter}" : $@"\u{(int)letter:x4}"));
        var value = path.All(key => Ascii.IsValid(key)) ? At(path) : $"COALESCE({At(path)}, {At([.. path.Select(Escaped)])})";
        return type switch
        {
            ColumnType.Text =>
                $"CONVERT(IF(JSON_TYPE({value}) IN ('STRING', {Numeric}), JSON_UNQUOTE({value}), NULL) USING utf8mb4)",
            ColumnType.Json => $"CONVERT(IF(JSON_TYPE({value}) = 'ARRAY', {value}, NULL) USING utf8mb4)",
            ColumnType.Boolean => $"CASE CONCAT({value}) WHEN 'true' THEN 1 WHEN 'false' THEN 0 END",
            _ => $"IF(JSON_TYPE({value}) IN ({Numeric}), CONCAT({value}) + 0, NULL)",
        };
    }

    private static string Spelled(string sql, Column column) => column switch
    {
        { Type: ColumnType.Boolean } => $"CASE {sql} + 0 WHEN 1 THEN 'true' WHEN 0 THEN 'false' ELSE CONCAT({sql} + 0) END",
        { Type: ColumnType.Date } when column.SqlType.Contains('(') => $"TRIM(TRAILING '.' FROM TRIM(TRAILING '0' FROM {sql}))",
        { SqlType: MySqlTypes.BinaryUuid } =>
            $"LOWER(INSERT(INSERT(INSERT(INSERT(HEX({sql}), 21, 0, '-'), 17, 0, '-'), 13, 0, '-'), 9, 0, '-'))",
        _ when MySqlTypes.IsBytes(column) => $"LOWER(HEX({sql}))",
        _ => MySqlTypes.IsSpelledOtherwise(column) ? $"{sql} + 0" : sql,
    };

    private static string InRegex(string spelling) => string.Concat(spelling.Select(letter => letter switch
    {
        '.' or '|' or '?' or '*' or '+' or '(' or ')' => $"[{letter}]",
        '\\' or '^' or '$' or '[' or ']' or '{' or '}' => $@"\{letter}",
        _ => $"{letter}",
    }));
}
