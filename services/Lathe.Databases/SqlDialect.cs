using System.Globalization;
using Lathe.Databases.MySql;
using Lathe.Databases.Postgres;
using Lathe.Databases.Sqlite;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Databases;

/// <summary>How one engine spells names, values and tests. All SQL that Lathe writes goes through here.</summary>
public abstract class SqlDialect
{
    /// <summary>Whether <see cref="HoldsPhrase"/> can be exact for several words in a row.</summary>
    public abstract bool MatchesPhrases { get; }

    /// <summary>Whether an expression in GROUP BY may be repeated anywhere else in the statement.</summary>
    public virtual bool GroupsByExpressions => true;

    /// <summary>Whether a column holds only values of its declared type, so that a date has no time of day.</summary>
    public virtual bool EnforcesTypes => true;

    public static SqlDialect Of(Engine engine) => engine switch
    {
        Engine.Sqlite => SqliteDialect.Instance,
        Engine.MariaDb => MySqlDialect.MariaDb,
        Engine.MySql => MySqlDialect.MySql,
        _ => PostgresDialect.Instance,
    };

    public static SqlDialect Of(DatabaseSchema schema) => Of(Enum.Parse<Engine>(schema.Engine));

    /// <summary>An identifier, quoted only where its case, its characters or a keyword make that necessary.</summary>
    public abstract string Name(string identifier);

    /// <summary>A column of the row that has this alias.</summary>
    public string Reference(string alias, Table table, Column column) =>
        column.JsonKey is { } key && table.Columns[key.Document] is var document
            ? JsonValue($"{alias}.{Name(document.Name)}", document, key.Path, column.Type)
            : $"{alias}.{Name(column.Name)}";

    /// <summary>The column that a key in JSON is read as, if its values are of this type.</summary>
    public virtual Column JsonColumn(int id, string name, ColumnType type) =>
        new(id, name, type, type switch
        {
            ColumnType.Text => "text",
            ColumnType.Boolean => "boolean",
            ColumnType.Json => "json",
            _ => "numeric",
        });

    /// <summary>What follows FROM or JOIN to read the table's own rows.</summary>
    public abstract string From(Table table);

    /// <summary>The same, for a keyless table whose <see cref="Address"/> is used.</summary>
    public virtual string FromWithAddress(Table table) => From(table);

    /// <summary>A string constant. Control characters are spelled out, so the statement is safe to print.</summary>
    public abstract string Literal(string text);

    /// <summary>
    /// An expression that tells the rows of a keyless table apart. Its text is what a scan gives as the address.
    /// </summary>
    public abstract string Address(Table table, string alias);

    /// <summary>An expression for the uncut text that Lathe indexes.</summary>
    public abstract string Text(string columnSql, Column column);

    /// <summary>A value as <see cref="IDatabase.QueryAsync"/> can return it. A column's reads as it does in a fetch.</summary>
    /// <param name="column">Null for a value that is worked out.</param>
    public abstract string Returned(string sql, Column? column);

    /// <summary>Any value as text that can be compared with other such text.</summary>
    /// <param name="column">Null for a value that is worked out.</param>
    public virtual string AsText(string sql, Column? column) => $"CAST({sql} AS text)";

    /// <summary>A column as it is grouped by or sought, where the engine's default would take different texts for one.</summary>
    public virtual string Strictly(string columnSql, Column column) => columnSql;

    /// <summary>A column's <see cref="Number"/>, as one side of a sum, a difference or a product.</summary>
    public virtual string Operand(string numberSql, Column column) => numberSql;

    /// <summary>A column as an exact number.</summary>
    public abstract string Number(string columnSql, Column column, Typing typing);

    /// <summary>A column as a moment that can be compared with a <see cref="MomentLiteral"/>.</summary>
    public abstract string Moment(string columnSql, Column column, Typing typing);

    public abstract string MomentLiteral(DateTime moment, Column column);

    /// <summary>The year as an integer, or another period as text that sorts: 2024-Q2, 2024-05, 2024-05-04.</summary>
    public abstract string Period(string momentSql, Column column, PeriodUnit unit);

    /// <summary>A date column holds the term <paramref name="date"/>, which is the period between the two days.</summary>
    public virtual string HoldsDate(string columnSql, Column column, string date, DateTime start, DateTime end) =>
        $"{columnSql} >= {MomentLiteral(start, column)} AND {columnSql} < {MomentLiteral(end, column)}";

    /// <summary>A text holds the words in a row, each as a whole word in one of its spellings.</summary>
    /// <param name="isPlain">The engine's own idea of a word is known to agree with Lathe's here.</param>
    public abstract string HoldsPhrase(
        string textSql, Column column, IReadOnlyList<IReadOnlyList<string>> spellings, bool isPlain);

    /// <summary>A text has the characters in that place, in either letter case.</summary>
    public virtual string HasPart(string textSql, TextPlace place, string lowerCase)
    {
        var escaped = lowerCase.Replace("!", "!!").Replace("%", "!%").Replace("_", "!_");
        var pattern = (place == TextPlace.Start ? "" : "%") + escaped + (place == TextPlace.End ? "" : "%");
        var needsEscape = escaped != lowerCase || lowerCase.Contains('\\');
        return $"lower({textSql}) LIKE {Literal(pattern)}{(needsEscape ? " ESCAPE '!'" : "")}";
    }

    public virtual string HasFlag(string columnSql, Column column, Typing typing, bool isSet) =>
        $"{Number(columnSql, column, typing)} = {(isSet ? 1 : 0)}";

    /// <summary>A sum or a product with no floating-point residue, given its exact digits after the point.</summary>
    public virtual string Exact(string numberSql, int? scale) => numberSql;

    public virtual string Average(string numberSql) => $"AVG({numberSql})";

    /// <summary>A key of ORDER BY under which rows with no value come last.</summary>
    public virtual string OrderKey(string sql, bool isDescending) => $"{sql}{(isDescending ? " DESC" : "")} NULLS LAST";

    /// <summary>A key's column equals the one that it refers to. The parent's collation decides.</summary>
    public virtual string Joins(string parentSql, Column parent, string childSql, Column child) => $"{parentSql} = {childSql}";

    /// <summary>A child's column, made fit to be compared with its parent's of the same family.</summary>
    public virtual string Referring(string childSql, Column child, Column parent) => childSql;

    /// <summary>Whether <see cref="Joins"/> pairs just the rows that the join index does, which compares keys as text.</summary>
    public virtual bool JoinsExactly(Column parent, Column child) => true;

    /// <summary>A key's column, as it is compared with a <see cref="KeyLiteral"/>.</summary>
    public virtual string KeyColumn(string columnSql, Column column) => columnSql;

    public virtual string KeyLiteral(string value, Column column) =>
        column.Type == ColumnType.Integer && Numbers.IsNumber(value) ? value : Literal(value);

    /// <summary>The column, or NULL where it holds a placeholder.</summary>
    public string WithoutBlanks(string columnSql, Typing typing) =>
        typing.Blanks.Aggregate(columnSql, (sql, blank) => $"NULLIF({sql}, {Literal(blank)})");

    /// <summary>
    /// The value at a path in a document. It is NULL, and no error, if the cell is not JSON or the value is of another type.
    /// For <see cref="ColumnType.Json"/>, the value is a list.
    /// </summary>
    private protected abstract string JsonValue(string documentSql, Column document, IReadOnlyList<string> path, ColumnType type);

    private protected string JsonPath(IReadOnlyList<string> path) =>
        Literal("$" + string.Concat(path.Select(key => IsPlainName(key) ? $".{key}" : $".\"{key}\"")));

    private protected static string IsoText(DateTime moment, bool withTime) =>
        moment.ToString(withTime ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd", CultureInfo.InvariantCulture);

    private protected static string Quote(string text, char mark) => $"{mark}{text.Replace($"{mark}", $"{mark}{mark}")}{mark}";

    private protected static bool IsPlainName(string identifier) =>
        identifier.Length > 0
        && !char.IsAsciiDigit(identifier[0])
        && identifier.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    private protected static HashSet<string> Words(string list) =>
        new(list.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries), StringComparer.OrdinalIgnoreCase);
}
