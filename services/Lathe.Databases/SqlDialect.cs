using Lathe.Databases.Postgres;
using Lathe.Databases.Sqlite;
using Lathe.Model.Schema;

namespace Lathe.Databases;

/// <summary>How one engine spells names and values. All SQL that Lathe writes goes through here.</summary>
public abstract class SqlDialect
{
    public static SqlDialect Of(Engine engine) => engine == Engine.Sqlite ? SqliteDialect.Instance : PostgresDialect.Instance;

    public static SqlDialect Of(DatabaseSchema schema) => Of(Enum.Parse<Engine>(schema.Engine));

    /// <summary>An identifier, quoted only where its case, its characters or a keyword make that necessary.</summary>
    public abstract string Name(string identifier);

    /// <summary>What follows FROM or JOIN to read the table's own rows.</summary>
    public abstract string From(Table table);

    /// <summary>A string constant. Control characters are spelled out, so the statement is safe to print.</summary>
    public abstract string Literal(string text);

    /// <summary>
    /// An expression that tells the rows of a keyless table apart. Its text is what a scan gives as the address.
    /// </summary>
    public abstract string Address(Table table, string alias);

    /// <summary>An expression for the uncut text that Lathe indexes.</summary>
    public abstract string Text(string columnSql, Column column);

    private protected static string Quote(string text, char mark) => $"{mark}{text.Replace($"{mark}", $"{mark}{mark}")}{mark}";

    private protected static bool IsPlainName(string identifier) =>
        identifier.Length > 0
        && !char.IsAsciiDigit(identifier[0])
        && identifier.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    private protected static HashSet<string> Words(string list) =>
        new(list.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries), StringComparer.OrdinalIgnoreCase);
}
