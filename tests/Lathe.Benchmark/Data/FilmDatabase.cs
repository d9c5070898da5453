namespace Lathe.Benchmark.Data;

/// <summary>The tables of a <see cref="FilmWorld"/>.</summary>
internal static class FilmDatabase
{
    public static GeneratedDatabase Of(FilmWorld world) => new(
        world.DatabaseName,
        [
            new("role", "name text", FilmWorld.Roles.Length, id => FilmWorld.Roles[id - 1]),
            new("genre", "name text", FilmWorld.Genres.Length, id => FilmWorld.Genres[id - 1]),
            new("studio", "name text", world.Studios, world.Studio),
            new("person", "name text", world.People, world.Person),
            new("character", "name text", world.Characters, world.Character),
            new("film", "title text, year int, budget int, genre_id int, studio_id int", world.Films, id => Film(world, id))
            {
                Parents = ["genre", "studio"],
            },
            new("note", "film_id int, body text", world.Notes, id => Note(world, id)) { Parents = ["film"] },
            new("credit", "film_id int, person_id int, role_id int, character_id int", world.Credits, id => Credit(world, id))
            {
                Parents = ["film", "person", "role", "character"],
            },
        ]);

    private static string Film(FilmWorld world, int id)
    {
        var (title, year, genre, studio) = world.Film(id);
        return $"{title}\t{year}\t{FilmWorld.Budget(id)}\t{genre}\t{studio}";
    }

    private static string Note(FilmWorld world, int id)
    {
        var (film, text) = world.Note(id);
        return $"{film}\t{text}";
    }

    private static string Credit(FilmWorld world, int id)
    {
        var (film, person, role, character) = world.Credit(id);
        return $"{film}\t{person}\t{role}\t{character}";
    }
}
