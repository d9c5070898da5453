using Lathe.Matcher.WordNet;
using Lathe.Text;

namespace Lathe.Matcher.Queries;

/// <summary>Singular and plural, also for words that WordNet does not know, and the forms of verbs.</summary>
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

    /// <summary>The other regular forms of each verb that the word is a form of: "glazing" gives "glaze" and "glazed".</summary>
    public static IEnumerable<string> VerbForms(string word) =>
        (from verb in Lexicon.Shared.VerbLemmas(word)
         from stem in StemsOf(verb)
         from form in (string[])[verb, Plural.Of(verb), stem + "ed", stem + "ing"]
         where form != word && Lexicon.Shared.VerbLemmas(form).Contains(verb)
         select form).Distinct();

    public static bool IsPlural(string word) => word == "people" || Singulars(word).Any();

    /// <summary>Whether the word is used as a verb more than as a noun, as "played" and "live" are.</summary>
    public static bool IsMostlyVerb(string word)
    {
        var verbs = Lexicon.Shared.VerbLemmas(word);
        var nouns = Lexicon.Shared.NounLemmas(word);
        return verbs.Count > 0
            && (nouns.Count == 0 || verbs.Max(Lexicon.Shared.VerbFrequency) > 2 * nouns.Max(Lexicon.Shared.NounFrequency) + 2);
    }

    // "Hop" doubles its last letter, so "hoping" is not one of its forms.
    private static string[] StemsOf(string verb) => verb switch
    {
        [.., 'e'] => [verb[..^1], verb],
        [.., 'y'] => [verb, verb[..^1] + "i"],
        _ when Lexicon.Shared.VerbLemmas($"{verb}{verb[^1]}ing").Contains(verb) => [verb + verb[^1]],
        _ => [verb],
    };
}
