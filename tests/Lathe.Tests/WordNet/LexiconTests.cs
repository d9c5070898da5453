using Lathe.Matcher.WordNet;

namespace Lathe.Tests.WordNet;

public sealed class LexiconTests
{
    private static readonly Lexicon Lexicon = Lexicon.Shared;

    [Theory]
    [InlineData("films", "film")]
    [InlineData("cities", "city")]
    [InlineData("children", "child")]
    [InlineData("goods", "good")]
    [InlineData("glasses", "glasses glass")]
    [InlineData("boss", "boss")]
    [InlineData("motion_pictures", "motion_picture")]
    [InlineData("amélie", "")]
    [InlineData("", "")]
    public void A_noun_is_reduced_to_the_lemmas_that_WordNet_has(string word, string lemmas) =>
        Assert.Equal(lemmas, string.Join(' ', Lexicon.NounLemmas(word)));

    [Theory]
    [InlineData("rented", "rent")]
    [InlineData("wrote", "write")]
    [InlineData("starring", "star")]
    [InlineData("supplies", "supply")]
    public void A_verb_is_reduced_to_its_lemma(string word, string lemma) => Assert.Equal([lemma], Lexicon.VerbLemmas(word));

    [Fact]
    public void Irregular_plurals_are_found_from_the_singular()
    {
        Assert.Equal(["children"], Lexicon.IrregularPlurals("child"));
        Assert.Empty(Lexicon.IrregularPlurals("film"));
    }

    [Theory]
    [InlineData("taller", true)]
    [InlineData("biggest", true)]
    [InlineData("quickly", true)]
    [InlineData("bought", true)]
    [InlineData("theakston", false)]
    public void Words_of_any_part_of_speech_are_known(string word, bool known) => Assert.Equal(known, Lexicon.IsWord(word));

    [Fact]
    public void A_key_longer_than_any_record_is_unknown() => Assert.False(Lexicon.IsWord(new string('a', 100_000)));

    [Fact]
    public void Senses_come_commonest_first()
    {
        Assert.Equal(Lexicon.NounSenses("movie")[0], Lexicon.NounSenses("film")[0]);
        Assert.True(Lexicon.SenseFrequency("film", 0) > Lexicon.SenseFrequency("film", 4));
        Assert.Equal(0, Lexicon.SenseFrequency("film", 99));
        Assert.True(Lexicon.Hypernyms(Lexicon.NounSenses("movie")[0]).ContainsAny(Lexicon.NounSenses("show")));
    }

    [Fact]
    public void Frequencies_tell_nouns_from_verbs()
    {
        Assert.True(Lexicon.NounFrequency("film") > Lexicon.VerbFrequency("film"));
        Assert.True(Lexicon.NounFrequency("buy") < Lexicon.VerbFrequency("buy"));
    }

    [Theory]
    [InlineData("rent", "rental")]
    [InlineData("direct", "director")]
    public void A_verb_leads_to_its_nouns(string verb, string noun) => Assert.Contains(noun, Lexicon.NounsOfVerb(verb));

    [Theory]
    [InlineData("french", "france")]
    [InlineData("brazilian", "brazil")]
    [InlineData("canadian", "canada")]
    public void An_adjective_leads_to_its_noun(string adjective, string noun) =>
        Assert.Contains(noun, Lexicon.NounsOfAdjective(adjective));
}
