using Lathe.Testing;
using MySqlConnector;

namespace Lathe.Benchmark.Data;

/// <summary>Copies a PostgreSQL database of plain types to MariaDB, with its primary and foreign keys.</summary>
internal static class MariaDbCopy
{
    // For each table: its name in PostgreSQL, its bare name, and its columns and keys as both engines can read them.
    private const string Tables = """
        SELECT relid::regclass, relname, concat_ws(
            ', ',
            (SELECT string_agg(
                format('"%s" %s', attname,
                       regexp_replace(format_type(atttypid, atttypmod), '^(text|character varying)$', 'longtext'))
                    || CASE WHEN attnotnull THEN ' NOT NULL' ELSE '' END,
                ', ' ORDER BY attnum)
             FROM pg_attribute WHERE attrelid = relid AND attnum > 0 AND NOT attisdropped),
            (SELECT string_agg(replace(pg_get_constraintdef(oid), schemaname || '.', ''), ', ')
             FROM pg_constraint WHERE conrelid = relid AND contype IN ('p', 'f')))
        FROM pg_stat_user_tables
        """;

    /// <summary>Returns the copy's URL.</summary>
    public static async Task<string> CreateAsync(Source source, MariaDbServer server)
    {
        await using var from = await source.ConnectAsync();
        await using var to = new MySqlConnection(
            $"Server=127.0.0.1;Port={server.Port};User=root;Pooling=false;SslMode=None;AllowLoadLocalInfile=true;"
            + "DefaultCommandTimeout=0");
        await to.OpenAsync();
        await TestDatabase.RunAsync(
            to, $"SET sql_mode = 'ANSI_QUOTES', foreign_key_checks = 0; CREATE DATABASE {source.Name}; USE {source.Name}");
        foreach (var table in await Source.SelectAsync(from, Tables))
        {
            await TestDatabase.RunAsync(to, $"CREATE TABLE \"{table[1]}\" ({table[2]})");

            // What COPY writes is what LOAD DATA reads by default.
            using var export = await from.BeginTextExportAsync($"COPY {table[0]} TO STDOUT");
            var loader = new MySqlBulkLoader(to)
            {
                TableName = $"\"{table[1]}\"",
                SourceStream = export.BaseStream,
                CharacterSet = "utf8mb4",
            };
            await loader.LoadAsync();
            await TestDatabase.RunAsync(to, $"ANALYZE TABLE \"{table[1]}\"");
        }

        return server.Url(source.Name);
    }
}
