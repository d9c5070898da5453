using Lathe.Model.Plans;
using Lathe.Text;

namespace Lathe.Matcher.Queries;

/// <summary>The paper's keyword query.</summary>
internal sealed class KeywordQuery
{
    public KeywordQuery(string text, IReadOnlyList<Keyword> keywords)
    {
        (Text, Keywords) = (text, keywords);
        All = KeywordSet.Range(0, keywords.Count);
        StopWords = All.Where(position => keywords[position].IsStopWord);
        Defined = All.Where(position => keywords[position].Defined is not null);
    }

    public string Text { get; }

    public IReadOnlyList<Keyword> Keywords { get; }

    public KeywordSet All { get; }

    public KeywordSet StopWords { get; }

    /// <summary>The keywords of defined phrases, which can have no other meaning and cannot be left out.</summary>
    public KeywordSet Defined { get; }

    public int Count => Keywords.Count;

    /// <summary>Nothing follows the last word, so its writer may not have finished it.</summary>
    public bool EndsInWord => Count > 0 && Keywords[^1].Words[^1].Token.End == Text.Length;

    public Keyword this[int position] => Keywords[position];

    /// <summary>A keyword's terms run together; empty outside the query.</summary>
    public string WordAt(int position) => (uint)position < Count ? Keywords[position].Joined : "";

    /// <summary>The spaces and marks before a keyword, or for the position after the last, those at the end.</summary>
    public ReadOnlySpan<char> GapBefore(int position)
    {
        var start = position > 0 ? Keywords[position - 1].Words[^1].Token.End : 0;
        return Text.AsSpan(start..Math.Max(start, position < Count ? Keywords[position].Words[0].Token.Start : Text.Length));
    }

    public string[] TextsOf(KeywordSet set)
    {
        var (texts, next) = (set.IsEmpty ? [] : new string[set.Count], 0);
        foreach (var position in set.Positions)
        {
            texts[next++] = Keywords[position].Text;
        }

        return texts;
    }

    public string[] TermsOf(KeywordSet set) =>
        set.Count == 1 ? Keywords[set.First].Terms : [.. set.Positions.SelectMany(position => Keywords[position].Terms)];

    /// <summary>Whether only function words, if anything, stand between the two.</summary>
    public bool AreNeighbours(KeywordSet a, KeywordSet b) =>
        (KeywordSet.Range(0, (a | b).Last) - KeywordSet.Range(0, (a | b).First) - a - b - StopWords).IsEmpty;
}
