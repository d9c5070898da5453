using Lathe.Matcher.Definitions;
using Lathe.Text;

namespace Lathe.Matcher.Queries;

/// <summary>One unit of a query: a word, words tied by punctuation such as <c>sci-fi</c>, or a quoted phrase.</summary>
/// <param name="Text">As typed.</param>
/// <param name="Words">Its words, of which there is at least one.</param>
internal sealed record Keyword(string Text, IReadOnlyList<TypedWord> Words, bool IsQuoted)
{
    public string[] Terms { get; } = [.. Words.Select(word => word.Term)];

    /// <summary>The terms run together.</summary>
    public string Joined { get; } = string.Concat(Words.Select(word => word.Term));

    /// <summary>A function word, which a reading may leave out at little cost.</summary>
    public bool IsStopWord { get; init; }

    /// <summary>Set if it is a part of a phrase that the source's configuration defines.</summary>
    public DefinedPhrase? Defined { get; init; }

    /// <summary>One unquoted word without digits: the only kind that is ever inflected or corrected.</summary>
    public bool IsPlainWord =>
        !IsQuoted && Terms.Length == 1 && !Terms[0].Any(char.IsDigit) && !Words[0].Token.Is(TokenTraits.Unspaced);
}

internal readonly record struct TypedWord(string Term, Token Token);
