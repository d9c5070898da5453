using System.Text.RegularExpressions;
using Lathe.Model.Schema;

namespace Lathe.Databases.MySql;

/// <summary>Decides how a column is read from its <c>COLUMN_TYPE</c> and its collation.</summary>
internal static partial class MySqlTypes
{
    public const string BinaryUuid = "binary(16)";

    /// <param name="isKey">It is a unique key by itself, or part of a primary or foreign key.</param>
    /// <param name="isCode">It refers to a row, or alone identifies one, and so is no flag.</param>
    public static CatalogColumn Describe(string name, string sqlType, string? collation, bool isKey, bool isCode)
    {
        var type = BaseName(sqlType);
        var isBytes = type is "binary" or "varbinary";
        var kind = type switch
        {
            "tinyint" or "bit" when sqlType.Contains("(1)", StringComparison.Ordinal) && !isCode => ColumnType.Boolean,
            "tinyint" or "smallint" or "mediumint" or "int" or "bigint" or "bit" or "year" => ColumnType.Integer,
            "decimal" or "float" or "double" => ColumnType.Decimal,
            "date" or "datetime" or "timestamp" => ColumnType.Date,
            "json" => ColumnType.Json,
            "uuid" or "inet4" or "inet6" => ColumnType.Text,
            _ => collation is not null || isBytes ? ColumnType.Text : ColumnType.Other,
        };
        var family = kind switch
        {
            ColumnType.Text when collation is not null => "text",
            ColumnType.Integer or ColumnType.Decimal when type is not ("float" or "double") => "number",
            _ => type,
        };
        return new CatalogColumn(name, kind, type == "timestamp" ? $"{sqlType} with time zone" : sqlType, family)
        {
            Collation = collation,
            IgnoresCase = collation?.EndsWith("_ci", StringComparison.Ordinal) == true,
            IgnoresAccents = collation is not null && IgnoringAccents().IsMatch(collation),
            IgnoresPadding = collation is not null && !MindingSpaces().IsMatch(collation),

            // A float is shown with six digits, which need not find it again.
            Identifies = type is not ("float" or "json"),
            Unreadable = (kind == ColumnType.Other && type != "time") || (isBytes && !isKey && sqlType != BinaryUuid)
                ? type == "vector" ? "an embedding vector" : "binary data"
                : null,
        };
    }

    public static string BaseName(Column column) => BaseName(column.SqlType);

    public static string? CharacterSet(Column column) => column.Collation?.Split('_')[0];

    public static bool IsBytes(Column column) => BaseName(column) is "binary" or "varbinary";

    public static bool IsUnsigned(Column column) =>
        BaseName(column) is "bit" or "year" || column.SqlType.Contains(" unsigned", StringComparison.Ordinal);

    /// <summary>Whether a number's own text is bytes, or has leading zeros.</summary>
    public static bool IsSpelledOtherwise(Column column) =>
        BaseName(column) is "bit" or "year" || column.SqlType.EndsWith(" zerofill", StringComparison.Ordinal);

    /// <summary>Whether the driver's type for a column shows that it is still of the kind that was indexed.</summary>
    public static bool Fits(Column column, Type read) => column.Type switch
    {
        _ when column.JsonKey is not null => true,
        ColumnType.Integer or ColumnType.Decimal or ColumnType.Boolean => read.IsPrimitive || read == typeof(decimal),
        ColumnType.Date => read == typeof(MySqlConnector.MySqlDateTime),
        _ => column.Collation is null || read == typeof(string),
    };

    private static string BaseName(string sqlType) =>
        sqlType.IndexOfAny(['(', ' ']) is > 0 and var end ? sqlType[..end] : sqlType;

    /// <summary>A language's own collation has letters of its own, such as the Swedish ä, so it is not among these.</summary>
    [GeneratedRegex("^(utf|ucs)[a-z0-9]+_(general|unicode|unicode_520|(0900|uca1400)(_nopad)?_ai)(_nopad)?_ci$")]
    private static partial Regex IgnoringAccents();

    [GeneratedRegex("_(nopad|0900)_")]
    private static partial Regex MindingSpaces();
}
