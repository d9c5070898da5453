using Lathe.Matcher.WordNet;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>What WordNet says of a noun in its common senses.</summary>
internal static class Nouns
{
    private const int MostSenses = 3;

    /// <summary>The senses that people mean: the first, and those next that are used at least a tenth as often.</summary>
    public static IEnumerable<(int Synset, int Rank)> CommonSenses(string lemma)
    {
        var senses = Lexicon.Shared.NounSenses(lemma).ToArray();
        return senses.Take(MostSenses).Select((synset, rank) => (synset, rank))
            .Where(sense => Lexicon.Shared.SenseFrequency(lemma, sense.rank) * 10 >= Lexicon.Shared.SenseFrequency(lemma, 0));
    }

    public static IEnumerable<(int Synset, int Steps)> Ancestors(int synset, int mostSteps)
    {
        int[] level = [synset];
        for (var steps = 1; steps <= mostSteps && level.Length > 0; steps++)
        {
            level = [.. level.SelectMany(member => Lexicon.Shared.Hypernyms(member).ToArray())];
            foreach (var ancestor in level)
            {
                yield return (ancestor, steps);
            }
        }
    }

    public static bool IsPerson(string lemma) => lemma is "person" or "people" or "staff" || IsKindOf(lemma, "person", senses: 1);

    public static bool IsOrganization(string lemma) => lemma is "store" or "shop" || IsKindOf(lemma, "organization", senses: 1);

    public static bool IsPlace(string lemma) => IsKindOf(lemma, "location", senses: 2) || IsKindOf(lemma, "continent", senses: 1);

    public static bool IsKindOf(string lemma, string kind, int senses)
    {
        const int Deepest = 12;

        var wanted = Lexicon.Shared.NounSenses(kind).ToArray().Take(kind == "country" ? 2 : 1).ToArray();
        return CommonSenses(lemma)
            .Take(senses)
            .Any(sense => Ancestors(sense.Synset, Deepest).Any(ancestor => wanted.Contains(ancestor.Synset)));
    }
}
