using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Lathe.Text;

/// <summary>
/// The one tokenizer, for indexing, queries and the re-check of fetched rows. It finds the words, and
/// <see cref="Aliases"/> adds the other ways to write them. An instance reuses its buffers, so it serves one thread.
/// </summary>
public sealed class Tokenizer
{
    public const int MaxTermLength = 64;

    private const int UuidLength = 36;

    private readonly List<Token> _tokens = [];
    private readonly List<char> _terms = [];

    /// <summary>The words in order, then the aliases.</summary>
    public ReadOnlySpan<Token> Tokens => CollectionsMarshal.AsSpan(_tokens);

    public ReadOnlySpan<Token> Words => Tokens[..WordCount];

    private int WordCount { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> TermOf(in Token token) => CollectionsMarshal.AsSpan(_terms)[token.Term];

    /// <summary>The terms of a text's words, for callers that are in no hurry.</summary>
    public static string[] Terms(string text)
    {
        var tokenizer = new Tokenizer();
        tokenizer.Tokenize(text);
        return [.. tokenizer.Words.ToArray().Select(word => tokenizer.TermOf(word).ToString())];
    }

    public static bool IsUnspaced(string term) =>
        Rune.TryGetRuneAt(term, 0, out var first) && CharacterClasses.Of(first) == CharacterClass.Unspaced;

    public static bool IsQuotationMark(char mark) => Folding.Punctuation(mark) == '"';

    public void Tokenize(ReadOnlySpan<char> text)
    {
        Clear();
        var at = 0;
        while (at < text.Length)
        {
            if ((at == 0 || text[at - 1] == ' ') && ReadPlainWords(text, at) is var next && next > at)
            {
                at = next;
                continue;
            }

            var kind = ClassAt(text, at, out var size);
            at = kind is CharacterClass.Letter or CharacterClass.Unspaced ? ReadWord(text, at, kind) : at + size;
        }

        WordCount = _tokens.Count;
        Aliases.AddTo(this, text);
    }

    /// <summary>Takes a whole value, such as a number, as one word.</summary>
    internal void TakeWhole(ReadOnlySpan<char> term, int length)
    {
        Clear();
        _terms.AddRange(term);
        _tokens.Add(new Token(0, length, 0, 1, TokenTraits.None, ..term.Length));
        WordCount = 1;
    }

    internal void AddAlias(ReadOnlySpan<char> term, int start, int end, int position, int width)
    {
        var from = _terms.Count;
        _terms.AddRange(term);
        _tokens.Add(new Token(start, end - start, position, width, TokenTraits.Alias, from.._terms.Count));
    }

    private void Clear()
    {
        _tokens.Clear();
        _terms.Clear();
    }

    /// <summary>Most words are ASCII and stand between spaces, so no rule of <see cref="ReadWord"/> applies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadPlainWords(ReadOnlySpan<char> text, int start)
    {
        var from = _terms.Count;
        CollectionsMarshal.SetCount(_terms, from + text.Length - start);
        var terms = CollectionsMarshal.AsSpan(_terms);
        while (start < text.Length)
        {
            var (end, to) = (start, from);
            for (; end < text.Length && char.IsAsciiLetterOrDigit(text[end]); end++)
            {
                terms[to++] = (char)(text[end] | 0x20);
            }

            var space = end < text.Length && text[end] is ',' or '.' ? end + 1 : end;
            if (end - start is 0 or > MaxTermLength || (space < text.Length && text[space] != ' '))
            {
                break;
            }

            _tokens.Add(new Token(start, end - start, _tokens.Count, 1, TokenTraits.Plain, from..to));
            (start, from) = (space + 1, to);
        }

        CollectionsMarshal.SetCount(_terms, from);
        return start;
    }

    private int ReadWord(ReadOnlySpan<char> text, int start, CharacterClass kind)
    {
        var from = _terms.Count;
        var traits = kind == CharacterClass.Unspaced ? TokenTraits.Unspaced : TokenTraits.None;
        if (IsTied(text, start, kind))
        {
            traits |= TokenTraits.Tied;
        }

        int end;
        if (IsUuid(text[start..]))
        {
            end = start + UuidLength;
            _terms.AddRange(text[start..end].ToString().ToLowerInvariant());
        }
        else
        {
            end = ReadLetters(text, start, kind);
            end = ReadFraction(text, start, end, from);
            end = ReadSymbols(text, end, from);
        }

        if (_terms.Count == from)
        {
            return end;
        }

        var isPossessive = kind == CharacterClass.Letter && IsPossessive(text, end);
        traits |= isPossessive ? TokenTraits.Possessive : TokenTraits.None;
        _tokens.Add(new Token(start, end - start, _tokens.Count, 1, traits, from..EndOfTerm(from)));
        return isPossessive ? end + 2 : end;
    }

    private int ReadLetters(ReadOnlySpan<char> text, int start, CharacterClass kind)
    {
        var at = start;
        while (at < text.Length)
        {
            if (char.IsAscii(text[at]))
            {
                if (kind != CharacterClass.Letter || !char.IsAsciiLetterOrDigit(text[at]))
                {
                    break;
                }

                // Digits already have the bit that makes a letter lower case.
                _terms.Add((char)(text[at++] | 0x20));
                continue;
            }

            Rune.DecodeFromUtf16(text[at..], out var rune, out var size);
            var next = CharacterClasses.Of(rune);
            var continues = next == CharacterClass.Mark || (next == CharacterClass.Letter && kind == next);
            if (at > start && !continues)
            {
                break;
            }

            Folding.Append(rune, _terms);
            at += size;
        }

        return at;
    }

    // 19.90 is one word and the same as 19.9; 1.2.3 and 4.5.2023 are three words each.
    private int ReadFraction(ReadOnlySpan<char> text, int start, int end, int from)
    {
        var hasFraction = MarkAt(text, end) == '.' && IsDigitAt(text, end + 1);
        if (!hasFraction || (MarkAt(text, start - 1) == '.' && IsDigitAt(text, start - 2))
            || !Numbers.IsDigits(CollectionsMarshal.AsSpan(_terms)[from..]))
        {
            return end;
        }

        var last = end + 1;
        while (IsDigitAt(text, last))
        {
            last++;
        }

        if (IsLetterAt(text, last) || (MarkAt(text, last) == '.' && IsDigitAt(text, last + 1)))
        {
            return end;
        }

        _terms.Add('.');
        ReadLetters(text, end + 1, CharacterClass.Letter);
        CollectionsMarshal.SetCount(_terms, from + Numbers.Trim(CollectionsMarshal.AsSpan(_terms)[from..]).Length);
        return last;
    }

    // C++, C# and A+ are words of their own.
    private int ReadSymbols(ReadOnlySpan<char> text, int end, int from)
    {
        var symbol = MarkAt(text, end);
        if (symbol is not ('+' or '#') || _terms.Count - from is 0 or > 2 || !char.IsAsciiLetter(_terms[^1]))
        {
            return end;
        }

        var count = symbol == '+' && MarkAt(text, end + 1) == '+' ? 2 : 1;
        if (count == 1 && IsLetterAt(text, end + 1))
        {
            return end;
        }

        _terms.AddRange(Enumerable.Repeat(symbol, count));
        return end + count;
    }

    private int EndOfTerm(int from)
    {
        var end = Math.Min(_terms.Count, from + MaxTermLength);
        return char.IsHighSurrogate(_terms[end - 1]) ? end - 1 : end;
    }

    private bool IsTied(ReadOnlySpan<char> text, int start, CharacterClass kind)
    {
        if (_tokens.Count == 0)
        {
            return false;
        }

        var before = _tokens[^1];
        if (kind == CharacterClass.Unspaced || before.Is(TokenTraits.Unspaced))
        {
            return kind == CharacterClass.Unspaced && before.Is(TokenTraits.Unspaced) && before.End == start;
        }

        return before.End == start - 1 && MarkAt(text, start - 1) switch
        {
            '-' or '_' or '\'' or '.' or '/' or '@' or ':' or '&' or '+' => true,
            ',' => IsDigitAt(text, start - 2) && IsDigitAt(text, start),
            _ => false,
        };
    }

    private static bool IsPossessive(ReadOnlySpan<char> text, int end) =>
        MarkAt(text, end) == '\'' && MarkAt(text, end + 1) is 's' or 'S' && !IsLetterAt(text, end + 2);

    private static bool IsUuid(ReadOnlySpan<char> text) =>
        text.Length >= UuidLength && text[8] == '-' && !IsLetterAt(text, UuidLength)
        && Guid.TryParseExact(text[..UuidLength], "D", out _);

    private static char MarkAt(ReadOnlySpan<char> text, int at) =>
        (uint)at < (uint)text.Length ? Folding.Punctuation(text[at]) : ' ';

    private static bool IsDigitAt(ReadOnlySpan<char> text, int at) => char.IsAsciiDigit(MarkAt(text, at));

    private static bool IsLetterAt(ReadOnlySpan<char> text, int at) =>
        at < text.Length && ClassAt(text, at, out _) is CharacterClass.Letter or CharacterClass.Mark;

    private static CharacterClass ClassAt(ReadOnlySpan<char> text, int at, out int size)
    {
        if (char.IsAscii(text[at]))
        {
            size = 1;
            return char.IsAsciiLetterOrDigit(text[at]) ? CharacterClass.Letter : CharacterClass.Separator;
        }

        Rune.DecodeFromUtf16(text[at..], out var rune, out size);
        return CharacterClasses.Of(rune);
    }
}
