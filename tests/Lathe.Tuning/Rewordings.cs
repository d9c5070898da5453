using System.Text.RegularExpressions;
using Lathe.Text;

namespace Lathe.Tuning;

/// <summary>
/// Puts everyday words in place of a schema's own. Spider's questions were written with the schema in sight, and weights fitted
/// on those alone would never believe a synonym. The words in rewordings.tsv are model-labelled.
/// </summary>
internal static class Rewordings
{
    private const double ShareOfQuestions = 0.4;
    private const double ShareOfWords = 0.7;

    private static readonly ILookup<string, (string Word, string[] Others)> ByDatabase =
        File.ReadLines("tests/Lathe.Tuning/rewordings.tsv")
            .Select(line => line.Split('\t'))
            .OrderByDescending(fields => fields[1].Length)
            .ToLookup(fields => fields[0], fields => (fields[1], fields[2].Split(',')));

    /// <summary>Some of the cases come back reworded, in a set of their own. Which ones depends on the seed alone.</summary>
    public static Case Apply(Case one, int seed)
    {
        var (random, entries) = (new Random(seed), ByDatabase[one.Database]);
        if (!entries.Any() || random.NextDouble() >= ShareOfQuestions)
        {
            return one;
        }

        var replacements = new Dictionary<string, string>();
        foreach (var (word, others) in entries.Where(_ => random.NextDouble() < ShareOfWords))
        {
            var other = others[random.Next(others.Length)];
            (replacements[Plural.Of(word)], replacements[word]) = (Plural.Of(other), other);
        }

        // What stands in quotes is a value.
        var pattern = $"""(?<!\w)(["']).*?\1|\b({string.Join('|', replacements.Keys.Select(Regex.Escape))})\b""";
        var text = Regex.Replace(one.Text, pattern, match => replacements.GetValueOrDefault(match.Value, match.Value));
        return text == one.Text ? one : one with { Set = "reworded", Text = text };
    }
}
