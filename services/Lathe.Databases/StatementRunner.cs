using Lathe.Databases.MySql;
using Lathe.Databases.Postgres;
using Lathe.Databases.Postgres.Targets;
using Lathe.Databases.Sqlite;

namespace Lathe.Databases;

public static class StatementRunner
{
    /// <summary>Takes the same targets as <see cref="Database.Open"/>. Nothing connects until the first statement.</summary>
    public static IStatementRunner Open(string target) =>
        Database.IsFile(target) ? new SqliteStatementRunner(Path.GetFullPath(target))
        : Database.IsMySqlUrl(target) ? new MySqlStatementRunner(MySqlTarget.Parse(target))
        : new PostgresStatementRunner(PostgresTarget.Parse(target));
}
