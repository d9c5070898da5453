namespace Lathe.Databases;

/// <summary>The kinds of database. Indexes store these names, so none may change.</summary>
public enum Engine
{
    PostgreSql,
    Sqlite,
    MariaDb,
    MySql,
}
