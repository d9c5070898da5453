namespace Lathe.Text;

/// <summary>Finds the run-together forms in which people also type a text's words.</summary>
internal static class Aliases
{
    private const int MaxLength = 32;
    private const int ShortestPhoneNumber = 7;
    private const int LongestPhoneNumber = 15;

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

        AddPhoneNumbers(tokenizer, text, words);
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
    private static void AddPhoneNumbers(Tokenizer tokenizer, ReadOnlySpan<char> text, ReadOnlySpan<Token> words)
    {
        for (var first = 0; first < words.Length - 1; first++)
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

            if (digits is >= ShortestPhoneNumber and <= LongestPhoneNumber && end - first > 1)
            {
                if (isSpaced)
                {
                    AddJoined(tokenizer, words[first..end], suffix: "");
                }

                if (end - first > 2 && text[..words[first].Start].EndsWith('+'))
                {
                    AddJoined(tokenizer, words[(first + 1)..end], suffix: "");
                }
            }

            first = Math.Max(first, end - 1);
        }
    }

    private static bool IsPhoneGap(ReadOnlySpan<char> gap) => gap.Length <= 2 && !gap.ContainsAnyExcept(" ()-.");

    private static void AddJoined(Tokenizer tokenizer, ReadOnlySpan<Token> parts, string suffix)
    {
        Span<char> joined = stackalloc char[MaxLength + 1];
        var length = 0;
        foreach (var part in parts)
        {
            var term = tokenizer.TermOf(part);
            if (!term.TryCopyTo(joined[length..MaxLength]))
            {
                return;
            }

            length += term.Length;
        }

        suffix.CopyTo(joined[length..]);
        var end = parts[^1].End + (2 * suffix.Length);
        tokenizer.AddAlias(joined[..(length + suffix.Length)], parts[0].Start, end, parts[0].Position, parts.Length);
    }
}
