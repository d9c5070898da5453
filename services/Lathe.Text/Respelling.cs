using System.Buffers;
using System.Text;

namespace Lathe.Text;

/// <summary>The second spellings that some languages have for a word, which folding alone does not bring together.</summary>
public static class Respelling
{
    private const int ShortestNoun = 3;
    private const char Yeh = '\u064A', FarsiYeh = '\u06CC', DotlessYeh = '\u0649';
    private const char Kaf = '\u0643', Keheh = '\u06A9';
    private const char Heh = '\u0647', TehMarbuta = '\u0629', HehWithYeh = '\u06C0';
    private const char Diaeresis = '\u0308';

    private static readonly SearchValues<char> Respelled =
        SearchValues.Create([.. "äöüøåÄÖÜØÅ", Diaeresis, FarsiYeh, DotlessYeh, Keheh, TehMarbuta, HehWithYeh]);

    /// <summary>The Arabic article, alone and behind the particles that join it.</summary>
    private static readonly string[] Articles = ["ال", "وال", "بال", "فال", "كال", "لل"];

    /// <summary>
    /// The term in which a word's spellings meet: <c>koeln</c> for Köln, and one form each of yeh, kaf and the final heh.
    /// Null if that is the word's own term.
    /// </summary>
    public static string? Of(ReadOnlySpan<char> word)
    {
        if (!word.ContainsAny(Respelled))
        {
            return null;
        }

        var (term, isChanged) = (new List<char>(), false);
        foreach (var rune in word.EnumerateRunes())
        {
            var plain = rune.Value switch
            {
                FarsiYeh or DotlessYeh => Yeh,
                Keheh => Kaf,
                TehMarbuta or HehWithYeh => Heh,
                var own => own,
            };
            Folding.Append(new Rune(plain), term);
            var added = Rune.ToLowerInvariant(rune).Value switch
            {
                'ä' or 'ö' or 'ü' or 'ø' => "e",
                Diaeresis when term is [.., 'a' or 'o' or 'u'] => "e",
                'å' => "a",
                _ => "",
            };
            term.AddRange(added);
            isChanged |= plain != rune.Value || added.Length > 0;
        }

        return isChanged && term.Count <= Tokenizer.MaxTermLength ? string.Concat(term) : null;
    }

    /// <summary>What follows the Arabic article in a term. Empty if it has none.</summary>
    public static ReadOnlySpan<char> BehindArticle(ReadOnlySpan<char> term)
    {
        foreach (var article in char.IsAscii(term[0]) ? [] : Articles)
        {
            if (term.Length >= article.Length + ShortestNoun && term.StartsWith(article))
            {
                return term[article.Length..];
            }
        }

        return [];
    }
}
