using System.Text.RegularExpressions;

namespace Lathe.Vectors;

/// <summary>Chooses the words that get a vector. None comes from a database or from a set of questions.</summary>
internal static partial class CommonWords
{
    private const int LeastUsesInGlosses = 3;
    private const int LongestInflectedAdjective = 6;

    private static readonly string[] PartsOfSpeech = ["noun", "verb", "adj", "adv"];

    /// <summary>The words in ordinal order. They hold only the letters a to z.</summary>
    public static string[] Collect(string wordNet, string vocabulary) =>
    [
        .. Model.Tokens()
            .Concat(TaggedLemmas(wordNet))
            .Concat(Degrees(wordNet))
            .Concat(CommonInGlosses(wordNet))
            .Concat(File.ReadLines(vocabulary).Where(line => !line.StartsWith('#')).SelectMany(WordsOf))
            .Where(word => word.Length > 1 && word.All(char.IsAsciiLetterLower))
            .Distinct()
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The lemmas that occur in WordNet's concordances.</summary>
    private static IEnumerable<string> TaggedLemmas(string wordNet) =>
        File.ReadLines(Path.Combine(wordNet, "cntlist.rev")).Select(line => line.Split('%')[0]);

    /// <summary>Questions are full of words like "cheapest", which are rare in other text.</summary>
    private static IEnumerable<string> Degrees(string wordNet)
    {
        // In a sense key, 3 and 5 mark adjectives.
        var adjectives = File.ReadLines(Path.Combine(wordNet, "cntlist.rev"))
            .Select(line => line.Split('%'))
            .Where(key => key[1][0] is '3' or '5' && key[0].Length <= LongestInflectedAdjective)
            .Select(key => key[0]);
        var irregular = File.ReadLines(Path.Combine(wordNet, "adj.exc"))
            .Select(line => line.Split(' '))
            .ToLookup(entry => entry[1], entry => entry[0]);
        return adjectives.SelectMany(word =>
            irregular.Contains(word) ? irregular[word] : [$"{word.TrimEnd('e')}er", $"{word.TrimEnd('e')}est"]);
    }

    /// <summary>WordNet's definitions and examples are a sample of plain English, with inflected forms.</summary>
    private static IEnumerable<string> CommonInGlosses(string wordNet) => PartsOfSpeech
        .SelectMany(part => File.ReadLines(Path.Combine(wordNet, $"data.{part}")))
        .SelectMany(line => line.Split('|', 2) is [_, var gloss] ? WordsOf(gloss) : [])
        .CountBy(word => word)
        .Where(uses => uses.Value >= LeastUsesInGlosses)
        .Select(uses => uses.Key);

    private static IEnumerable<string> WordsOf(string text) => Letters().Matches(text).Select(match => match.Value);

    [GeneratedRegex("[A-Za-z]+")]
    private static partial Regex Letters();
}
