using Lathe.Model.Schema;

namespace Lathe.Databases.Sqlite;

/// <summary>Reads a declared type, which in SQLite is any text at all, by the words in it, as SQLite itself does.</summary>
internal static class SqliteTypes
{
    public static ColumnType Classify(string declared) => declared switch
    {
        _ when Has(declared, "BOOL") => ColumnType.Boolean,
        _ when Has(declared, "DATE", "TIMESTAMP") => ColumnType.Date,
        _ when Has(declared, "TIME", "INTERVAL", "POINT") => ColumnType.Other,
        _ when Has(declared, "INT", "SERIAL") => ColumnType.Integer,
        _ when Has(declared, "JSON") => ColumnType.Json,
        _ when Has(declared, "XML") => ColumnType.Xml,
        _ when Has(declared, "REAL", "FLOA", "DOUB", "NUM", "DEC", "MONEY") => ColumnType.Decimal,
        _ => ColumnType.Text,
    };

    public static bool IsBinary(string declared) =>
        Has(declared, "BLOB", "BINARY", "BYTEA", "IMAGE") && !HasTextAffinity(declared);

    public static bool HasTextAffinity(string declared) => !Has(declared, "INT") && Has(declared, "CHAR", "CLOB", "TEXT");

    /// <summary>Such a column converts nothing, so its 1 is not equal to '1'.</summary>
    public static bool IsUntyped(string declared) =>
        declared.Length == 0 || declared.Equals("ANY", StringComparison.OrdinalIgnoreCase);

    private static bool Has(string declared, params ReadOnlySpan<string> words)
    {
        foreach (var word in words)
        {
            if (declared.Contains(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
