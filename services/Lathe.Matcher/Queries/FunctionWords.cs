using Lathe.Matcher.WordNet;
using Lathe.Ranking;

namespace Lathe.Matcher.Queries;

/// <summary>What it costs to leave a keyword out of a reading.</summary>
internal static class FunctionWords
{
    private const float Unusual = 4;
    private const int ShortestClause = 3;

    // Stop words that people seldom put between the words of a search, so they are more likely part of a title.
    private static readonly HashSet<string> Seldom =
    [
        "he", "her", "here", "him", "i", "if", "it", "my", "no", "nor", "not", "our", "she", "so", "them", "they", "too",
        "we", "you", "your",
    ];

    private static readonly HashSet<string> Articles = ["a", "an", "the"];
    private static readonly HashSet<string> Commands = ["show", "list", "find", "get", "give", "search", "display", "please"];

    private static readonly HashSet<string> Fillers =
    [
        "across", "against", "also", "among", "around", "called", "ever", "every", "inside", "many", "much", "named",
        "near", "one", "ones", "other", "titled", "together", "versus", "vs",
    ];

    // Nouns that ask for nothing in particular.
    private static readonly HashSet<string> Vague =
    [
        "data", "details", "facts", "history", "info", "information", "list", "numbers", "records", "statistics", "stats",
        "stuff",
    ];

    /// <summary>A stop word in a place where it only joins other words.</summary>
    public static bool IsGlue(KeywordQuery query, int position)
    {
        var isBeforeWord = !(query.All - KeywordSet.Range(0, position + 1) - query.StopWords).IsEmpty;
        var isBeforeStopWord = position + 1 < query.Count && query[position + 1].IsStopWord;
        var followsArticle = position > 0 && Articles.Contains(query[position - 1].Joined);
        return isBeforeWord && !followsArticle && !Seldom.Contains(query[position].Joined)
            && !(isBeforeStopWord && Articles.Contains(query[position].Joined) && query[position + 1].Joined != "same");
    }

    /// <summary>
    /// Among bare keywords a verb is a title as often as not. Function words show that the query is a clause,
    /// although not one that begins with its verb, as "racing games" would.
    /// </summary>
    public static bool IsVerbOfClause(KeywordQuery query, int position) =>
        query.Count >= ShortestClause && !query.StopWords.IsEmpty
        && Inflections.IsMostlyVerb(query.WordAt(position)) && !(position == 0 && query.WordAt(0) is [.., 'i', 'n', 'g']);

    public static (Signal Signal, float Value) CostOfLeaving(KeywordQuery query, int position) => query[position] switch
    {
        { IsStopWord: true } => (Signal.StopWordsLeft, IsGlue(query, position) ? 1 : Unusual),
        { IsPlainWord: true, Joined: var word } when IsFiller(word, position) => (Signal.StopWordsLeft, Unusual),
        { Joined: "up" or "out" or "off" } when IsVerbOfClause(query, position - 1) => (Signal.StopWordsLeft, 1),
        { IsPlainWord: true, Joined: var word } when IsMinor(word) => (Signal.MinorWordsLeft, 1),
        _ => (Signal.WordsLeft, 1),
    };

    private static bool IsFiller(string word, int position) =>
        Fillers.Contains(word) || (position == 0 && Commands.Contains(word));

    private static bool IsMinor(string word) => Vague.Contains(word) || Inflections.IsMostlyVerb(word) || IsNoNoun(word);

    private static bool IsNoNoun(string word) => Lexicon.Shared.NounLemmas(word).Count == 0 && Lexicon.Shared.IsWord(word);
}
