using Lathe.Databases.MySql;
using Lathe.Databases.Postgres;
using Lathe.Databases.Postgres.Targets;
using Lathe.Databases.Secrets;
using Lathe.Databases.Sqlite;
using Lathe.Model;

namespace Lathe.Databases;

/// <summary>Opens a target: a PostgreSQL or MySQL URL, a connection string or the path of a SQLite file.</summary>
public static class Database
{
    /// <summary>Checks the target's form. Nothing connects until the database is first used.</summary>
    /// <param name="statementTimeout">Bounds fetches and probes, but not the scans of a snapshot.</param>
    public static IDatabase Open(string target, TimeSpan statementTimeout) => new MaskedDatabase(
        IsFile(target) ? OpenSqlite(target, statementTimeout)
        : IsMySqlUrl(target) ? OpenMySql(target, statementTimeout)
        : OpenPostgres(target, statementTimeout));

    /// <summary>Says which database and role a target means, without its password.</summary>
    public static string Describe(string target) =>
        IsFile(target) ? Path.GetFullPath(target) : IsMySqlUrl(target) ? DescribeMySql(target) : DescribePostgres(target);

    /// <summary>Whether a text is the URL of a database server.</summary>
    public static bool IsUrl(string text) => IsMySqlUrl(text) || SchemeOf(text) is "postgres" or "postgresql";

    internal static bool IsMySqlUrl(string text) => SchemeOf(text) is "mysql" or "mysql2" or "mariadb";

    /// <summary>Without what other tools add, as in <c>jdbc:mysql</c> and <c>mysql+pymysql</c>.</summary>
    private static string? SchemeOf(string text) => text.IndexOf("://", StringComparison.Ordinal) is > 0 and var end
        ? text[..end].TrimStart().ToLowerInvariant().Replace("jdbc:", "").Split('+')[0]
        : null;

    // Methods of their own, so that a process loads only the driver that it uses.
    private static SqliteDatabase OpenSqlite(string target, TimeSpan timeout) => new(Path.GetFullPath(target), timeout);

    private static PostgresDatabase OpenPostgres(string target, TimeSpan timeout) => new(PostgresTarget.Parse(target), timeout);

    private static MySqlDatabase OpenMySql(string target, TimeSpan timeout) => new(MySqlTarget.Parse(target), timeout);

    private static string DescribeMySql(string target) => MySqlTarget.Parse(target).Description;

    private static string DescribePostgres(string target) => PostgresTarget.Parse(target).Description;

    internal static bool IsFile(string target)
    {
        if (string.IsNullOrWhiteSpace(target) || target.Contains('\0'))
        {
            throw new LatheException(
                Fault.InvalidConfiguration,
                "No database is named. Give a postgres:// or mysql:// URL, a connection string or a SQLite file.");
        }

        // A mistyped URL may hold a password, so it must not be echoed as the name of a missing file.
        var looksRemote = target.Contains("://", StringComparison.Ordinal)
            || target.StartsWith("postgres:", StringComparison.OrdinalIgnoreCase)
            || target.StartsWith("postgresql:", StringComparison.OrdinalIgnoreCase)
            || (target.IndexOf('@') is > 0 and var at && target.AsSpan(0, at).IndexOf(':') > 1)
            || (target.IndexOf('=') is > 0 and var equals && !target.AsSpan(0, equals).ContainsAny('/', '\\'));
        return !looksRemote || File.Exists(target);
    }
}
