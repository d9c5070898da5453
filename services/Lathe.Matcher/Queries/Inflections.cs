using Lathe.Matcher.WordNet;
using Lathe.Text;

namespace Lathe.Matcher.Queries;

/// <summary>Singular and plural, for words that WordNet knows and for those that it does not.</summary>
internal static class Inflections
{
    public static IEnumerable<string> Singulars(string word)
    {
        var lemmas = Lexicon.Shared.NounLemmas(word);
        if (lemmas.Count > 0)
        {
            return word.EndsWith("ss", StringComparison.Ordinal) ? [] : lemmas.Where(lemma => lemma != word);
        }

        return Plural.Singulars(word);
    }

    public static IEnumerable<string> Plurals(string word) =>
        Lexicon.Shared.IrregularPlurals(word).Prepend(Plural.Of(word)).Distinct();

    public static bool IsPlural(string word) => word == "people" || Singulars(word).Any();

    /// <summary>Whether the word is used as a verb more than as a noun, as "played" and "live" are.</summary>
    public static bool IsMostlyVerb(string word)
    {
        var verbs = Lexicon.Shared.VerbLemmas(word);
        var nouns = Lexicon.Shared.NounLemmas(word);
        return verbs.Count > 0
            && (nouns.Count == 0 || verbs.Max(Lexicon.Shared.VerbFrequency) > 2 * nouns.Max(Lexicon.Shared.NounFrequency) + 2);
    }
}
