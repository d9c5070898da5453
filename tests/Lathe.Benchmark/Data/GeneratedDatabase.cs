using Lathe.Testing;

namespace Lathe.Benchmark.Data;

/// <param name="Columns">Those after the id, as SQL.</param>
/// <param name="Row">The cells after the id, with tabs between them.</param>
internal sealed record GeneratedTable(string Name, string Columns, int Rows, Func<int, string> Row)
{
    /// <summary>The tables that it refers to, each by the column of that name and <c>_id</c>.</summary>
    public string[] Parents { get; init; } = [];
}

/// <summary>Invented tables for PostgreSQL. Their foreign keys have no indexes, as in many real databases.</summary>
/// <param name="Name">The number at its end must change whenever the data does, or a server would keep the old.</param>
internal sealed record GeneratedDatabase(string Name, GeneratedTable[] Tables)
{
    /// <summary>It gets its name only once it is whole, so an interrupted run leaves nothing to be mistaken for it.</summary>
    public async Task CreateAsync(SourceServer server)
    {
        var loading = new Source(server, $"{Name}_loading");
        await server.RunAsync($"DROP DATABASE IF EXISTS {loading.Name}");
        await server.RunAsync($"CREATE DATABASE {loading.Name} TEMPLATE template0 ENCODING 'UTF8'");
        await Parallel.ForEachAsync(
            Tables.OrderByDescending(table => table.Rows), async (table, _) => await LoadAsync(loading, table));

        // The keys hold by construction, and checking them would take longer than loading.
        var keys = Tables.SelectMany(table => table.Parents.Select(
            parent => $"ALTER TABLE \"{table.Name}\" ADD FOREIGN KEY ({parent}_id) REFERENCES \"{parent}\" NOT VALID;"));
        await using (var connection = await loading.ConnectAsync())
        {
            await TestDatabase.RunAsync(connection, $"{string.Concat(keys)} ANALYZE");
        }

        await server.RunAsync($"ALTER DATABASE {loading.Name} RENAME TO {Name}");
    }

    /// <summary>Frozen, so that neither the first scan nor autovacuum rewrites the table during a measurement.</summary>
    private static async Task LoadAsync(Source database, GeneratedTable table)
    {
        await using var connection = await database.ConnectAsync();
        await TestDatabase.RunAsync(connection, $"""
            SET maintenance_work_mem = '1GB';
            BEGIN;
            CREATE UNLOGGED TABLE "{table.Name}" (id int NOT NULL, {table.Columns}) WITH (autovacuum_enabled = off)
            """);
        await using (var import = await connection.BeginTextImportAsync($"COPY \"{table.Name}\" FROM STDIN (FREEZE, NULL '')"))
        {
            for (var id = 1; id <= table.Rows; id++)
            {
                import.Write($"{id}\t{table.Row(id)}\n");
            }
        }

        await TestDatabase.RunAsync(connection, $"ALTER TABLE \"{table.Name}\" ADD PRIMARY KEY (id); COMMIT");
    }
}
