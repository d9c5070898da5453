using Lathe.Matcher.Queries;

namespace Lathe.Matcher.Definitions;

/// <summary>One use of a defined phrase in a query. Each of its keywords refers to it.</summary>
internal sealed class DefinedPhrase(string typed, Meaning meaning, bool isPlural)
{
    // No value, name or cue word has this term.
    private const string NoWord = "\uE000";

    public string Typed => typed;

    public Meaning Meaning => meaning;

    public bool IsPlural => isPlural;

    public static IEnumerable<(DefinedPhrase Phrase, KeywordSet Keywords)> In(KeywordQuery query) => query.Defined.IsEmpty
        ? []
        : query.Defined.Positions
            .GroupBy(position => query[position].Defined!)
            .Select(positions => (positions.Key, KeywordSet.Range(positions.First(), positions.Count())));

    /// <summary>The keyword in its place and with its text, but with nothing that could be given another meaning.</summary>
    public Keyword Claim(Keyword keyword)
    {
        var (first, last) = (keyword.Words[0].Token, keyword.Words[^1].Token);
        var word = new TypedWord(NoWord, first with { Length = last.End - first.Start });
        return new Keyword(keyword.Text, [word], IsQuoted: false) { Defined = this };
    }
}
