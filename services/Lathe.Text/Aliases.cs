using System.Text;

namespace Lathe.Text;

/// <summary>Finds the other forms in which people type a text's words: run together, or spelled another way.</summary>
internal static class Aliases
{
    private const int MaxLength = 32;

    public static void AddTo(Tokenizer tokenizer, ReadOnlySpan<char> text)
    {
        // Aliases are appended after the words, so this view stays true even if the list moves.
        var words = tokenizer.Words;
        for (var first = 0; first < words.Length;)
        {
            var end = first + 1;
            while (end < words.Length && words[end].Is(TokenTraits.Tied))
            {
                end++;
            }

            if ((end - first > 1 || words[first].Is(TokenTraits.Possessive)) && !words[first].Is(TokenTraits.Unspaced))
            {
                AddCompound(tokenizer, text, words[first..end]);
            }

            first = end;
        }

        AddGroupedNumbers(tokenizer, text, words);
        if (!Ascii.IsValid(text))
        {
            AddRespellings(tokenizer, text, words);
        }
    }

    private static void AddRespellings(Tokenizer tokenizer, ReadOnlySpan<char> text, ReadOnlySpan<Token> words)
    {
        foreach (ref readonly var word in words)
        {
            var respelled = Respelling.Of(text[word.Start..word.End]);
            if (respelled is not null)
            {
                tokenizer.AddAlias(respelled, word.Start, word.End, word.Position, 1);
            }

            if (Respelling.BehindArticle(respelled ?? tokenizer.TermOf(word)) is { IsEmpty: false } noun)
            {
                tokenizer.AddAlias(noun, word.Start, word.End, word.Position, 1);
            }
        }
    }

    private static void AddCompound(Tokenizer tokenizer, ReadOnlySpan<char> text, ReadOnlySpan<Token> parts)
    {
        var written = text[parts[0].Start..parts[^1].End];
        if (Dates.StartsWithDay(written))
        {
            tokenizer.AddAlias(
                written[..Dates.DayLength],
                parts[0].Start,
                parts[0].Start + Dates.DayLength,
                parts[0].Position,
                3);
            return;
        }

        // Nobody types an e-mail address without its punctuation.
        if (written.Contains('@'))
        {
            return;
        }

        if (parts.Length > 1)
        {
            AddJoined(tokenizer, parts, suffix: "");
        }

        if (parts[^1].Is(TokenTraits.Possessive))
        {
            AddJoined(tokenizer, parts, suffix: "s");
        }

        // O'Rourke-Hall is also found as orourke.
        for (var i = 1; parts.Length > 2 && i < parts.Length; i++)
        {
            if (Folding.Punctuation(text[parts[i].Start - 1]) == '\'')
            {
                AddJoined(tokenizer, parts.Slice(i - 1, 2), suffix: "");
            }
        }
    }

    // +1 (555) 010-9999 is also found as 15550109999 and 5550109999.
    private static void AddGroupedNumbers(Tokenizer tokenizer, ReadOnlySpan<char> text, ReadOnlySpan<Token> words)
    {
        for (var first = 0; first < words.Length; first++)
        {
            var end = first;
            var digits = 0;
            var isSpaced = false;
            while (end < words.Length && Numbers.IsDigits(tokenizer.TermOf(words[end]))
                && (end == first || IsPhoneGap(text[words[end - 1].End..words[end].Start])))
            {
                isSpaced |= end > first && !words[end].Is(TokenTraits.Tied);
                digits += tokenizer.TermOf(words[end++]).Length;
            }

            if (digits >= PhoneNumbers.Shortest && isSpaced)
            {
                AddJoined(tokenizer, words[first..end], suffix: "");
            }

            if (digits is > PhoneNumbers.Shortest and <= MaxLength)
            {
                AddNational(tokenizer, words[first..end], followsPlus: text[..words[first].Start].TrimEnd(" (").EndsWith('+'));
            }

            first = Math.Max(first, end - 1);
        }
    }

    private static void AddNational(Tokenizer tokenizer, ReadOnlySpan<Token> groups, bool followsPlus)
    {
        Span<char> digits = stackalloc char[MaxLength];
        if (PhoneNumbers.National(digits[..Join(tokenizer, groups, digits)], followsPlus) is { IsEmpty: false } national)
        {
            tokenizer.AddAlias(national, groups[0].Start, groups[^1].End, groups[0].Position, groups.Length);
        }
    }

    private static bool IsPhoneGap(ReadOnlySpan<char> gap) => gap.Length <= 2 && !gap.ContainsAnyExcept(" ()-.");

    private static void AddJoined(Tokenizer tokenizer, ReadOnlySpan<Token> parts, string suffix)
    {
        Span<char> joined = stackalloc char[MaxLength + 1];
        var length = Join(tokenizer, parts, joined[..MaxLength]);
        if (length == 0)
        {
            return;
        }

        suffix.CopyTo(joined[length..]);
        var end = parts[^1].End + (2 * suffix.Length);
        tokenizer.AddAlias(joined[..(length + suffix.Length)], parts[0].Start, end, parts[0].Position, parts.Length);
    }

    /// <summary>Returns the length of the parts' terms together, or 0 if they do not fit.</summary>
    private static int Join(Tokenizer tokenizer, ReadOnlySpan<Token> parts, Span<char> joined)
    {
        var length = 0;
        foreach (var part in parts)
        {
            var term = tokenizer.TermOf(part);
            if (!term.TryCopyTo(joined[length..]))
            {
                return 0;
            }

            length += term.Length;
        }

        return length;
    }
}
