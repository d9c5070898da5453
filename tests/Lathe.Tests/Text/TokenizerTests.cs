using Lathe.Text;

namespace Lathe.Tests.Text;

public sealed class TokenizerTests
{
    [Fact]
    public void The_quick_way_through_words_between_spaces_finds_what_the_rules_do()
    {
        string[] parts =
        [
            " ", " ", " ", ". ", ", ", ".", ",", "a", "Zed", "C", "19", "0", "é", "\u0301", "東", "'s", "-", "+", "#", "_",
            new('x', 33), "0b1c2d3e-0000-4000-8000-00000000000a",
        ];
        var (random, tokenizer) = (new Random(1), new Tokenizer());
        List<(string, Token)> WordsOf(string text)
        {
            tokenizer.Tokenize(text);
            return [.. tokenizer.Words.ToArray().Select(word =>
                (tokenizer.TermOf(word).ToString(), word with { Traits = word.Traits & ~TokenTraits.Plain }))];
        }

        for (var i = 0; i < 5_000; i++)
        {
            // A tab parts words as a space does, but only by the rules.
            var text = " " + string.Concat(random.GetItems(parts, random.Next(10)));
            Assert.Equal(WordsOf(text.Replace(' ', '\t')), WordsOf(text));
        }
    }

    [Theory]
    [InlineData("Amélie Ame\u0301lie AMÉLIE Việt Vie\u0323\u0302t", "amelie amelie amelie viet viet")]
    [InlineData("Œuvre Straße STRAẞE Ørsted Łódź Þór Đorđe Æsop", "oeuvre strasse strasse orsted lodz thor dorde aesop")]
    [InlineData("İstanbul ISPARTA ılık", "istanbul isparta ilik")]
    [InlineData("ΟΔΟΣ οδός οδο\u0301ς ὁδὸς", "οδοσ οδοσ οδοσ οδοσ")]
    [InlineData("ЁЖИК ёжик е\u0308жик ԵՐԵՎԱՆ", "ежик ежик ежик երեվան")]
    [InlineData("ＴＯＫＹＯ２０ ﬁne ٢٠٢٣", "tokyo20 fine 2023")]
    [InlineData("ｶﾞﾝﾀﾞﾑ ガンダム カ\u3099", "ガ ン ダ ム ガ ン ダ ム ガ")]
    [InlineData("한국 \u1112\u1161\u11AB\u1100\u116E\u11A8", "한 국 한 국")]
    [InlineData("東京Tower2", "東 京 tower2")]
    [InlineData("हिन्दी भाषा", "हिन्दी भाषा")]
    [InlineData("O'Neil O’Neil l’été Ocean's OCEAN’S", "o neil o neil l ete ocean ocean")]
    [InlineData("C++ C# C c++11 A+ rock+roll", "c++ c# c c++ 11 a+ rock roll")]
    [InlineData("19.90 20.00 1.2.3 6. 3.5mm", "19.9 20 1 2 3 6 3 5mm")]
    [InlineData("0B1C2D3E-0000-4000-8000-00000000000A", "0b1c2d3e-0000-4000-8000-00000000000a")]
    [InlineData("soft\u00ADware 🙂 \u0301 a", "software a")]
    public void Words_are_folded_and_keep_their_script(string text, string terms) =>
        Assert.Equal(terms, string.Join(' ', Tokenizer.Terms(text)));

    [Theory]
    [InlineData("Sci-Fi field_guide", "scifi fieldguide")]
    [InlineData("Ocean's O'Neil-Hall", "oceans oneilhall oneil")]
    [InlineData("+1 (555) 010-9999", "0109999 15550109999 5550109999")]
    [InlineData("1,250,000 on 2023-05-04", "1250000 2023-05-04")]
    [InlineData("+353 (0)21 555 0100, 0033155501234", "3530215550100 215550100 155501234")]
    [InlineData("Gru\u0308n Århus", "gruen aarhus")]
    [InlineData("jo.doe@example.org", "")]
    public void Tied_words_are_also_indexed_run_together(string text, string aliases)
    {
        var tokenizer = new Tokenizer();
        tokenizer.Tokenize(text);

        var found = tokenizer.Tokens
            .ToArray()
            .Where(token => token.Is(TokenTraits.Alias))
            .Select(token => tokenizer.TermOf(token).ToString());

        Assert.Equal(aliases, string.Join(' ', found));
    }

    [Theory]
    [InlineData("HTTPStatus_code2", "http status code 2")]
    [InlineData("playerID", "player id")]
    [InlineData("park.name", "park name")]
    public void Identifiers_split_on_case_and_punctuation(string identifier, string words) =>
        Assert.Equal(words, string.Join(' ', Identifiers.Split(identifier)));
}
