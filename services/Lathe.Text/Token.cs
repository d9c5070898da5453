namespace Lathe.Text;

[Flags]
public enum TokenTraits : byte
{
    None = 0,

    /// <summary>Another way to write the words that it spans, such as <c>scifi</c> for <c>Sci-Fi</c>.</summary>
    Alias = 1,

    /// <summary>Followed by <c>'s</c>, which is not a token.</summary>
    Possessive = 2,

    /// <summary>One character of a script without spaces.</summary>
    Unspaced = 4,

    /// <summary>Tied to the word before it by punctuation, or by being in the same unspaced run.</summary>
    Tied = 8,

    /// <summary>Known to be ASCII letters and digits alone. Other words may be so too.</summary>
    Plain = 16,
}

/// <summary>A term's occurrence in a text. <see cref="Tokenizer.TermOf"/> gives the term.</summary>
/// <param name="Start">Where it begins in the text.</param>
/// <param name="Position">How many words come before it.</param>
/// <param name="Width">How many words it spans; more than one only for an alias.</param>
public readonly record struct Token(int Start, int Length, int Position, int Width, TokenTraits Traits, Range Term)
{
    public int End => Start + Length;

    public bool Is(TokenTraits traits) => (Traits & traits) != 0;
}
