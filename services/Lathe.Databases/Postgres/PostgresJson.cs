using Lathe.Model.Schema;

namespace Lathe.Databases.Postgres;

/// <summary>
/// Takes a value out of JSON. Before version 16 the server cannot test a text before casting it, and it refuses some escapes
/// that its own <c>json</c> type accepts. So outside <c>jsonb</c> a pattern finds the value, and only that is cast.
/// </summary>
internal static class PostgresJson
{
    private const int DeepestSkipped = 3;

    private const string Flat = """
        [^"{}]|"(?:[^"\\]|\\.)*"
        """;

    private const string List = """
        \[(?:[^"\[\]]|"(?:[^"\\]|\\.)*")*\]
        """;

    private const string Number = @"-?(?:0|[1-9][0-9]{0,99})(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,2})?";

    /// <summary>Without the escapes that cannot become text: NUL, and half of a surrogate pair.</summary>
    private const string Quoted = """
        "(?:[^"\\\x01-\x1f]|\\["\\/bfnrt]|\\u(?!0000|[dD][89a-fA-F])[0-9a-fA-F]{4}|
        """ + """
        \\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2})*"
        """;

    /// <summary>What may stand between an object's opening brace and one of its own keys.</summary>
    private static readonly string Skipped =
        Enumerable.Range(0, DeepestSkipped).Aggregate($"(?:{Flat})*", (inner, _) => $@"(?:{Flat}|\{{{inner}\}})*");

    private static PostgresDialect Sql => PostgresDialect.Instance;

    public static string Value(string documentSql, Column document, IReadOnlyList<string> path, ColumnType type) =>
        document switch
        {
            { SqlType: "jsonb" } => InBinary(documentSql, path, type),
            { Type: ColumnType.Json, SqlType: "hstore" } => InBinary($"to_jsonb({documentSql})", path, type),
            _ => InText(Sql.Text(documentSql, document) + (document.HasOwnCollation ? " COLLATE \"default\"" : ""), path, type),
        };

    private static string InBinary(string documentSql, IReadOnlyList<string> path, ColumnType type)
    {
        var parent = documentSql + string.Concat(path.SkipLast(1).Select(key => $" -> {Sql.Literal(key)}"));
        var (value, text) = ($"{parent} -> {Sql.Literal(path[^1])}", $"{parent} ->> {Sql.Literal(path[^1])}");
        return type switch
        {
            ColumnType.Text => $"CASE WHEN jsonb_typeof({value}) IN ('string', 'number') THEN {text} END",
            ColumnType.Json => $"CASE WHEN jsonb_typeof({value}) = 'array' THEN {text} END",
            ColumnType.Boolean => $"CASE {value} WHEN 'true' THEN true WHEN 'false' THEN false END",
            _ => $"CASE WHEN jsonb_typeof({value}) = 'number' THEN ({text})::numeric END",
        };
    }

    private static string InText(string textSql, IReadOnlyList<string> path, ColumnType type)
    {
        var keys = string.Concat(path.Select(key => $@"\{{{Skipped}""{string.Concat(key.Select(InPattern))}""\s*:\s*"));
        string Found(string value) => $"substring({textSql} FROM {Sql.Literal($@"^\s*{keys}({value})\s*[,}}]")})";
        return type switch
        {
            ColumnType.Text => $"({Found($"{Quoted}|{Number}")}::jsonb #>> '{{}}')",
            ColumnType.Json => Found(List),
            ColumnType.Boolean => $"{Found("true|false")}::boolean",
            _ => $"{Found(Number)}::numeric",
        };
    }

    private static string InPattern(char letter) => letter switch
    {
        _ when char.IsAsciiLetterOrDigit(letter) || letter is '_' or ' ' => $"{letter}",
        _ when char.IsAscii(letter) => $@"\{letter}",
        _ => $@"(?:{letter}|\\u{(int)letter:x4}|\\u{(int)letter:X4})",
    };
}
