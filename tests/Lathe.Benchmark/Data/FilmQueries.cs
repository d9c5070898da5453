namespace Lathe.Benchmark.Data;

/// <summary>Queries of the same kinds at any size. Each is made from rows that join, so it has an answer.</summary>
internal sealed class FilmQueries(FilmWorld world)
{
    private const int QueriesOfAKind = 10;

    /// <summary>Drawn through the credits, so that well-connected films and people are asked for more, as in life.</summary>
    public Search[] Ordinary { get; } =
    [
        .. Enumerable.Range(1, QueriesOfAKind)
            .SelectMany(round => OneOfEachKind(world, round))
            .Select(query => new Search(world.DatabaseName, query)),
    ];

    public (string Kind, string Query)[] Hard =>
    [
        ("Very common words", "the of a and in"),
        ("A text of 26 words", string.Join(' ', Enumerable.Range(1, world.Notes)
            .Select(id => world.Note(id).Text.Split(' '))
            .First(words => words.Length >= 26)
            .Take(26))),
        ("Ten ambiguous words", "king black young white rose will may hill stone west"),
        ("A join of two hubs", "actor drama"),
        ("A join through a hub", "john smith actor comedy director"),
    ];

    private static IEnumerable<string> OneOfEachKind(FilmWorld world, int round)
    {
        var dice = new Dice(7, round);
        Func<Scene, string>[] kinds =
        [
            scene => scene.Person,
            scene => scene.Title,
            scene => $"{scene.Person} films",
            scene => $"{scene.Title} {scene.Year}",
            scene => $"{scene.Person} {scene.Title}",
            scene => $"{scene.Person} {scene.Character}",
            scene => $"{scene.Person} {scene.Genre}",
            scene => $"{scene.Title} characters",
            scene => $"{scene.Person} {scene.Colleague()}",
            scene => string.Join(' ', world.Note(1 + dice.Below(world.Notes)).Text.Split(' ').Take(4)),
        ];
        return kinds.Select(kind => kind(Draw(world, dice)).ToLowerInvariant());
    }

    private static Scene Draw(FilmWorld world, Dice dice)
    {
        var id = 1 + dice.Below(world.Credits);
        if (world.Credit(id) is not (var film, var person, _, { } character))
        {
            return Draw(world, dice);
        }

        string Colleague() => Enumerable.Range(1, world.Credits)
            .Where(other => world.FilmOfCredit(other) == film)
            .Select(world.Credit)
            .Where(other => other.Person != person)
            .Select(other => world.Person(other.Person))
            .FirstOrDefault("");

        var (title, year, genre, _) = world.Film(film);
        return new Scene(world.Person(person), world.Character(character), title, year, FilmWorld.Genres[genre - 1], Colleague);
    }

    /// <param name="Colleague">Finds someone else in the same film, which takes a search.</param>
    private sealed record Scene(string Person, string Character, string Title, int Year, string Genre, Func<string> Colleague);
}
