using System.Data.Common;
using System.Globalization;
using Lathe.Databases;
using Microsoft.Data.Sqlite;
using MySqlConnector;
using Npgsql;

namespace Lathe.Testing;

/// <summary>A database of one test's own, made from a script, with a writer's access to it.</summary>
public sealed class TestDatabase : IAsyncDisposable
{
    private readonly PostgresServer? _server;
    private readonly MariaDbServer? _mariaDb;

    private TestDatabase(MariaDbServer server) => (_mariaDb, Target) = (server, server.Url(Name));

    private TestDatabase(PostgresServer? server)
    {
        _server = server;
        Target = server?.Url(Name) ?? Path.Combine(Directory.CreateTempSubdirectory("lathe-sqlite-").FullName, $"{Name}.sqlite");
    }

    public Engine Engine => _mariaDb is not null ? Engine.MariaDb : _server is null ? Engine.Sqlite : Engine.PostgreSql;

    /// <summary>Unique, so it also serves as the name of a role, which PostgreSQL's databases share.</summary>
    public string Name { get; } = $"test_{Guid.NewGuid():N}";

    /// <summary>What <c>--db</c> takes.</summary>
    public string Target { get; }

    public static async Task<TestDatabase> CreateAsync(Engine engine, string script) => engine switch
    {
        Engine.Sqlite => await new TestDatabase((PostgresServer?)null).LoadAsync(script),
        Engine.PostgreSql => await CreateAsync(await PostgresServer.SharedAsync(), script),
        Engine.MariaDb => await CreateAsync(await MariaDbServer.SharedAsync(), MariaDbScript.From(script)),
        _ => throw new NotSupportedException($"The tests have no {engine} server."),
    };

    /// <param name="script">In MariaDB's own SQL.</param>
    public static async Task<TestDatabase> CreateAsync(MariaDbServer server, string script)
    {
        var database = new TestDatabase(server);
        await using (var connection = await server.ConnectAsync(""))
        {
            await RunAsync(connection, $"CREATE DATABASE {database.Name}");
        }

        return await database.LoadAsync(script);
    }

    /// <param name="options">Those of <c>CREATE DATABASE</c>.</param>
    public static async Task<TestDatabase> CreateAsync(PostgresServer server, string script, string options = "")
    {
        var database = new TestDatabase(server);
        await using (var connection = Connect(server, "postgres"))
        {
            await connection.OpenAsync();
            await RunAsync(connection, $"CREATE DATABASE {database.Name} TEMPLATE template0 {options}");
        }

        return await database.LoadAsync(script);
    }

    /// <summary>Makes a role with no rights but those granted, and returns the target that logs in as it.</summary>
    /// <param name="grants">Each as in <c>SELECT ON book</c>.</param>
    public async Task<string> CreateReaderAsync(params string[] grants)
    {
        await ExecuteAsync($"CREATE USER {Name}; {string.Concat(grants.Select(grant => $"GRANT {grant} TO {Name};"))}");
        return _mariaDb?.Url(Name, login: Name) ?? _server!.Url(Name, role: Name);
    }

    /// <summary>A connection that may write, for a test that must hold a transaction open.</summary>
    public async Task<DbConnection> ConnectAsync()
    {
        if (_mariaDb is not null)
        {
            return await _mariaDb.ConnectAsync(Name);
        }

        DbConnection connection = _server is null
            ? new SqliteConnection($"Data Source={Target};Pooling=false;Foreign Keys=false")
            : Connect(_server, Name);
        await connection.OpenAsync();
        return connection;
    }

    public async Task ExecuteAsync(string sql)
    {
        await using var connection = await ConnectAsync();
        await RunAsync(connection, sql);
    }

    /// <summary>The rows of a statement, as the engine's own shell would print them. Blobs are null.</summary>
    public async Task<List<string?[]>> QueryAsync(string sql)
    {
        await using var connection = await ConnectAsync();
        return await QueryAsync(connection, sql);
    }

    public static async Task<List<string?[]>> QueryAsync(DbConnection connection, string sql)
    {
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        (command as NpgsqlCommand)?.AllResultTypesAreUnknown = true;

        var rows = new List<string?[]>();
        await using var reader = await command.ExecuteReaderAsync();
        while (await reader.ReadAsync())
        {
            var values = Enumerable.Range(0, reader.FieldCount).Select(cell => ValueOf(reader, cell));
            rows.Add([.. values.Select(v => v is DBNull or byte[]? null : Convert.ToString(v, CultureInfo.InvariantCulture))]);
        }

        return rows;
    }

    public static async Task RunAsync(DbConnection connection, string sql)
    {
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        await command.ExecuteNonQueryAsync();
    }

    /// <summary>A server's database goes with the server, which is quicker than dropping it.</summary>
    public ValueTask DisposeAsync()
    {
        if (Engine == Engine.Sqlite && Directory.Exists(Path.GetDirectoryName(Target)))
        {
            Directory.Delete(Path.GetDirectoryName(Target)!, recursive: true);
        }

        return ValueTask.CompletedTask;
    }

    private static object ValueOf(DbDataReader reader, int cell) => reader switch
    {
        MySqlDataReader own when !own.IsDBNull(cell) && own.GetFieldType(cell) == typeof(decimal) =>
            own.GetMySqlDecimal(cell).ToString(),
        MySqlDataReader when reader.GetValue(cell) is byte[] { Length: 16 } uuid => new Guid(uuid, bigEndian: true),
        _ when reader.GetValue(cell) is MySqlDateTime at => $"{at.Year:D4}-{at.Month:D2}-{at.Day:D2}"
            + (reader.GetDataTypeName(cell) == "DATE" ? "" : $" {at.Hour:D2}:{at.Minute:D2}:{at.Second:D2}")
            + (at.Microsecond == 0 ? "" : $".{at.Microsecond:D6}"),
        _ => reader.GetValue(cell),
    };

    private static NpgsqlConnection Connect(PostgresServer server, string database) => new(
        $"Host=127.0.0.1;Port={server.Port};Username={PostgresServer.Superuser};Database={database};"
        + "Pooling=false;GSS Encryption Mode=Disable;Timezone=UTC;Timeout=60;Command Timeout=300");

    private async Task<TestDatabase> LoadAsync(string script)
    {
        await ExecuteAsync(script.Length > 0 ? script : "SELECT 1");
        return this;
    }
}
