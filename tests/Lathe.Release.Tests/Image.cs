using System.Globalization;
using System.Text.Json;

namespace Lathe.Release.Tests;

/// <summary>One stage of the Dockerfile, with the instructions of the stages that it builds on.</summary>
internal sealed record Image(string Name, IReadOnlyList<(string Verb, string Text)> Instructions)
{
    public static IReadOnlyDictionary<string, Image> All { get; } = Parse(Path.Combine(LathePrograms.Repository, "Dockerfile"));

    public string[] Entrypoint => JsonSerializer.Deserialize<string[]>(Texts("ENTRYPOINT").Last())!;

    public int User => int.Parse(Texts("USER").LastOrDefault("0"), CultureInfo.InvariantCulture);

    public IEnumerable<int> Ports => Texts("EXPOSE").SelectMany(text => text.Split(' ')).Select(int.Parse);

    public Dictionary<string, string> Environment =>
        Texts("ENV").Select(text => text.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1].Trim('"'));

    public IEnumerable<(string From, string To)> Copies =>
        from text in Texts("COPY")
        let words = text.Split(' ')
        from source in words[..^1]
        where !source.StartsWith("--", StringComparison.Ordinal)
        select (source, words[^1]);

    public IEnumerable<string> Texts(string verb) => Instructions.Where(line => line.Verb == verb).Select(line => line.Text);

    private static Dictionary<string, Image> Parse(string file)
    {
        var stages = new Dictionary<string, Image>();
        List<(string, string)> current = [];
        var lines = File.ReadLines(file).Where(line => line is not ("" or ['#', ..]));
        foreach (var words in lines.Select(line => line.Split(' ', 2)))
        {
            if (words[0] == "FROM" && words[1].Split(" AS ") is [var parent, var name])
            {
                current = [.. stages.GetValueOrDefault(parent)?.Instructions ?? []];
                stages[name] = new Image(name, current);
            }
            else
            {
                current.Add((words[0], words[1]));
            }
        }

        return stages;
    }
}
