using System.Globalization;

namespace Lathe.Benchmark.Data;

/// <summary>
/// An invented film database of a given size, in about the proportions of the paper's IMDb. Each row is a function of its id.
/// Fan-out is skewed, a few roles and genres are hubs, and the vocabulary grows with the size by Heaps' law.
/// </summary>
internal sealed class FilmWorld(int rows)
{
    public static readonly string[] Roles =
        ["actor", "actress", "director", "writer", "producer", "composer", "editor", "designer"];

    public static readonly string[] Genres =
        ["drama", "comedy", "documentary", "thriller", "romance", "action", "horror", "crime", "western", "musical", "war"];

    private readonly Vocabulary _prose = new(
        "the of a and in to love man night last life story day king black war house young world time dead little city star "
        + "girl white rose will may hill stone west green",
        VocabularySize(rows, 12),
        flatness: 1,
        offset: 0);

    private readonly Vocabulary _givenNames = new(
        "john mary will may rose james anna", VocabularySize(rows, 1), 10, offset: 2_000);

    private readonly Vocabulary _surnames = new(
        "smith king black young white hill stone west green love day", VocabularySize(rows, 6), flatness: 40, offset: 5_000);

    public string DatabaseName => $"bench_films_{rows}_2";

    public int Films { get; } = (int)(rows * 0.11);

    public int People { get; } = (int)(rows * 0.16);

    public int Characters { get; } = (int)(rows * 0.12);

    public int Notes { get; } = (int)(rows * 0.12);

    public int Studios { get; } = Math.Max(1, rows / 1_000);

    public int Credits => rows - Films - People - Characters - Notes - Studios - Roles.Length - Genres.Length;

    public (string Title, int Year, int Genre, int Studio) Film(int id)
    {
        var dice = new Dice(1, id);
        var title = Capitalize(_prose.Words(dice, 1 + dice.Below(3) + dice.Below(3)));
        return (title, 2025 - dice.Zipf(110, 25), 1 + dice.Zipf(Genres.Length, 1), dice.Popular(Studios));
    }

    public static int Budget(int id) => 1_000 * (10 + new Dice(8, id).Zipf(300_000, 500));

    public string Person(int id) => FullName(new Dice(2, id));

    public string Character(int id)
    {
        var dice = new Dice(3, id);
        return dice.Below(3) == 0 ? Capitalize(_prose.Words(dice, 2)) : FullName(dice);
    }

    public string Studio(int id) => Capitalize($"{_surnames.Word(new Dice(4, id))} pictures");

    public (int Film, string Text) Note(int id)
    {
        var dice = new Dice(5, id);
        return (dice.Popular(Films), _prose.Words(dice, 5 + dice.Zipf(40, 4)) + ".");
    }

    /// <summary>Only actors and actresses have a character.</summary>
    public (int Film, int Person, int Role, int? Character) Credit(int id)
    {
        var dice = new Dice(6, id);
        var (film, role) = (dice.Popular(Films), 1 + dice.Zipf(Roles.Length, 0.5));
        return (film, dice.Popular(People), role, role <= 2 ? dice.Popular(Characters) : null);
    }

    public int FilmOfCredit(int id) => new Dice(6, id).Popular(Films);

    private static int VocabularySize(int rows, double richness) => (int)(richness * Math.Pow(rows, 0.7));

    private static string Capitalize(string words) => CultureInfo.InvariantCulture.TextInfo.ToTitleCase(words);

    private string FullName(Dice dice) => Capitalize($"{_givenNames.Word(dice)} {_surnames.Word(dice)}");
}
