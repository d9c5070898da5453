using Lathe.Testing;
using Npgsql;

namespace Lathe.Benchmark.Films;

/// <summary>
/// Loads a <see cref="FilmWorld"/> into PostgreSQL. Its foreign keys have no indexes, as in many real databases.
/// </summary>
internal static class FilmDatabase
{
    // The keys hold by construction, and checking them would take longer than loading.
    private const string ForeignKeys = """
        ALTER TABLE film ADD FOREIGN KEY (genre_id) REFERENCES genre NOT VALID,
                         ADD FOREIGN KEY (studio_id) REFERENCES studio NOT VALID;
        ALTER TABLE note ADD FOREIGN KEY (film_id) REFERENCES film NOT VALID;
        ALTER TABLE credit ADD FOREIGN KEY (film_id) REFERENCES film NOT VALID,
                           ADD FOREIGN KEY (person_id) REFERENCES person NOT VALID,
                           ADD FOREIGN KEY (role_id) REFERENCES role NOT VALID,
                           ADD FOREIGN KEY (character_id) REFERENCES "character" NOT VALID;
        """;

    /// <summary>
    /// The database gets its name only once it is whole, so an interrupted run leaves nothing to be mistaken for it.
    /// </summary>
    public static async Task CreateAsync(SourceServer server, FilmWorld world)
    {
        var loading = $"{world.DatabaseName}_loading";
        await using var maintenance = await server.ConnectAsync("postgres");
        await TestDatabase.RunAsync(maintenance, $"DROP DATABASE IF EXISTS {loading}");
        await TestDatabase.RunAsync(maintenance, $"CREATE DATABASE {loading} TEMPLATE template0 ENCODING 'UTF8'");
        await using (var connection = await server.ConnectAsync(loading))
        {
            await TestDatabase.RunAsync(connection, "SET maintenance_work_mem = '256MB'");
            foreach (var table in Tables(world))
            {
                await LoadAsync(connection, table);
            }

            await TestDatabase.RunAsync(connection, ForeignKeys + "ANALYZE");
        }

        await TestDatabase.RunAsync(maintenance, $"ALTER DATABASE {loading} RENAME TO {world.DatabaseName}");
    }

    private static GeneratedTable[] Tables(FilmWorld world) =>
    [
        new("role", "name text", FilmWorld.Roles.Length, id => FilmWorld.Roles[id - 1]),
        new("genre", "name text", FilmWorld.Genres.Length, id => FilmWorld.Genres[id - 1]),
        new("studio", "name text", world.Studios, world.Studio),
        new("person", "name text", world.People, world.Person),
        new("\"character\"", "name text", world.Characters, world.Character),
        new("film", "title text, year int, genre_id int, studio_id int", world.Films, id =>
        {
            var (title, year, genre, studio) = world.Film(id);
            return $"{title}\t{year}\t{genre}\t{studio}";
        }),
        new("note", "film_id int, body text", world.Notes, id =>
        {
            var (film, text) = world.Note(id);
            return $"{film}\t{text}";
        }),
        new("credit", "film_id int, person_id int, role_id int, character_id int", world.Credits, id =>
        {
            var (film, person, role, character) = world.Credit(id);
            return $"{film}\t{person}\t{role}\t{character}";
        }),
    ];

    /// <summary>Frozen, so that neither the first scan nor autovacuum rewrites the table during a measurement.</summary>
    private static async Task LoadAsync(NpgsqlConnection connection, GeneratedTable table)
    {
        await TestDatabase.RunAsync(
            connection, $"BEGIN; CREATE TABLE {table.Name} (id int, {table.Columns}) WITH (autovacuum_enabled = off)");
        await using (var import = await connection.BeginTextImportAsync($"COPY {table.Name} FROM STDIN (FREEZE, NULL '')"))
        {
            for (var id = 1; id <= table.Rows; id++)
            {
                import.Write($"{id}\t{table.Row(id)}\n");
            }
        }

        await TestDatabase.RunAsync(connection, $"ALTER TABLE {table.Name} ADD PRIMARY KEY (id); COMMIT");
    }

    /// <param name="Row">The cells after the id, with tabs between them.</param>
    private sealed record GeneratedTable(string Name, string Columns, int Rows, Func<int, string> Row);
}
