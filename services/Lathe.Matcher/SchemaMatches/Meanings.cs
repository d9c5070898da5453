using Lathe.Matcher.Queries;
using Lathe.Matcher.Vectors;
using Lathe.Matcher.WordNet;
using Lathe.Model.Plans;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>The schema's words that a typed word can mean, each with a similarity.</summary>
internal sealed class Meanings(SchemaNames names)
{
    public const double Everyday = 0.85;

    public const double Derived = 0.8;
    public const double Synonym = 0.75;
    private const double Abbreviation = 0.7;
    private const double Broader = 0.65;
    private const double Narrower = 0.5;
    private const double Distant = 0.55;
    private const double PerStep = 0.08;
    private const double PerStepUp = 0.03;
    private const double Faint = 0.47;
    private const double Misspelt = 0.8;

    private const float LeastLikeness = 0.3f;
    private const float LeastLikenessOfKeyword = 0.36f;

    // There are far fewer tables than columns, so the nearest is worth offering from farther off.
    private const float LeastLikenessOfTable = 0.22f;

    // Vectors this near are no guess. Nearer still, they are as good as the vocabulary, even for a word that is a value too.
    private const float SureLikeness = 0.7f;
    private const float SameLikeness = 0.8f;

    private HashSet<string>? _guessed;

    public Dictionary<string, double> Words { get; private init; } = [];

    /// <summary>The schema's words that a person should be told were taken for the typed one.</summary>
    public Dictionary<string, CorrectionKind> Corrections { get; } = [];

    /// <summary>Those of a word, to which one search may add.</summary>
    /// <param name="word">A term, or several joined by <c>_</c>.</param>
    public static Meanings Of(string word, SchemaNames names) => new(names) { Words = new(names.Meanings[word].Words) };

    public static double SimilarityOf(float cosine) => Math.Min(Everyday, 0.25 + (0.8 * cosine));

    /// <summary>Whether only vectors, and not very near ones, lead to this word of the schema.</summary>
    public bool IsGuessed(string word) => _guessed?.Contains(word) == true;

    public static Meanings LookUp(string word, SchemaNames names)
    {
        var meanings = new Meanings(names);
        var lemmas = Inflections.Singulars(word).Prepend(Abbreviations.Expand(word)).ToList();
        foreach (var lemma in lemmas)
        {
            meanings.Add(lemma, 1);
            meanings.AddEveryday(lemma, Everyday);
            meanings.AddSenses(lemma, isPlural: lemma != lemmas[0]);
        }

        // A noun that is also a verb, such as "name", is taken as the noun.
        var verbs = Lexicon.Shared.VerbLemmas(word);
        foreach (var verb in verbs.Where(verb => !lemmas.Contains(verb) || Inflections.IsMostlyVerb(word)))
        {
            meanings.Add(verb, Everyday);
            meanings.AddEveryday(verb, Derived);
            foreach (var noun in Lexicon.Shared.NounsOfVerb(verb))
            {
                meanings.Add(noun, Derived);
                meanings.AddEveryday(noun, Broader);
            }
        }

        var isName = meanings.Words.ContainsValue(1) || StopWords.Contains(word);
        foreach (var (known, cosine) in isName ? [] : meanings.NearestTo(word).TakeWhile(known => known.Cosine >= SameLikeness))
        {
            meanings.Add(known, SimilarityOf(cosine));
        }

        meanings.AddAbbreviations(word);
        meanings.AddSkeletons(lemmas[^1]);
        return meanings;
    }

    /// <summary>For a word that occurs in no value, and would otherwise be left out.</summary>
    public void AddDistant(string word)
    {
        var noun = NameSplitter.Singular(word);
        foreach (var known in names.Words.Where(known => HaveOneStem(noun, known)))
        {
            Add(known, Abbreviation);
        }

        // "Researchers" are people, whatever the schema calls its people. In the singular it may be somebody's name.
        var isPeople = Words.Count == 0 && noun != word && Nouns.IsPerson(noun);
        foreach (var people in isPeople ? names.People : [])
        {
            Add(people.Words[^1], Distant);
        }
    }

    /// <summary>
    /// Adds the few words whose vectors are nearest. Vectors always offer something, so the ranking must weigh these.
    /// </summary>
    public void AddNear(string word, bool isQuestion)
    {
        const int Most = 5;
        const int Fewest = 4;
        const int MostTables = 2;
        var stem =
            word.EndsWith("ing", StringComparison.Ordinal) ? word[..^3]
            : word.EndsWith("ed", StringComparison.Ordinal) ? word[..^2]
            : word;
        foreach (
            var known in names.Words.Where(known =>
                stem.Length > 3 && (known == stem || HaveOneStem(stem, known, shortestStem: 5))
            )
        )
        {
            Add(known, known == stem ? Derived : Broader);
        }

        var near = NearestTo(word);
        var words = near.TakeWhile(known => known.Cosine >= (isQuestion ? LeastLikeness : LeastLikenessOfKeyword)).Take(Most);
        words = isQuestion && Words.Count == 0 && !Inflections.IsMostlyVerb(word) ? words.Union(near.Take(Fewest)) : words;
        var tables = near.Where(known => names.ByWord[known.Word].Any(name => name.Column is null))
            .Take(isQuestion ? MostTables : 0);
        foreach (var (known, cosine) in words.Union(tables))
        {
            // "Purple" is near "colour", but is a value that is not there.
            var isNew = !Words.ContainsKey(known);
            if (isNew && !isQuestion && !Inflections.IsPlural(word) && Nouns.IsKindOf(word, known, senses: 2))
            {
                continue;
            }

            Add(known, isQuestion ? Math.Max(Faint, SimilarityOf(cosine)) : SimilarityOf(cosine));
            if (isNew && cosine < SureLikeness)
            {
                (_guessed ??= []).Add(known);
            }
        }
    }

    public void AddCorrections(string word)
    {
        var allowed = Typos.AllowedIn(word);
        foreach (var known in names.Words.Where(known => allowed > 0 && Math.Abs(known.Length - word.Length) <= allowed + 2))
        {
            if (Math.Min(Typos.Distance(word, known), Typos.Distance(word, Plural.Of(known))) <= allowed)
            {
                Correct(known, CorrectionKind.Typo);
            }
        }
    }

    public void AddCompletions(string prefix)
    {
        foreach (var known in names.Words.Where(known => known.StartsWith(prefix, StringComparison.Ordinal)))
        {
            Correct(known, CorrectionKind.Completion);
        }
    }

    private List<(string Word, float Cosine)> NearestTo(string word) => Likeness.PlaceOf(word) is not { } place
        ? []
        : [
            .. names.Vectors
                .Select(known => (known.Word, Cosine: WordVectors.Shared.Similarity(place, known.Place)))
                .Where(known => known.Cosine >= LeastLikenessOfTable)
                .OrderByDescending(known => known.Cosine),
        ];

    // "independent" and "independence".
    private static bool HaveOneStem(string word, string other, int shortestStem = 7)
    {
        const int LongestEnding = 5;

        var stem = word.AsSpan().CommonPrefixLength(other);
        return stem >= shortestStem && Math.Max(word.Length, other.Length) - stem <= LongestEnding;
    }

    private void Correct(string word, CorrectionKind kind)
    {
        if (Words.TryAdd(word, Misspelt))
        {
            Corrections[word] = kind;
        }
    }

    private void AddEveryday(string lemma, double similarity)
    {
        foreach (var (word, closeness) in Vocabulary.WordsFor(lemma))
        {
            Add(word, similarity * closeness);
        }
    }

    private void AddSenses(string lemma, bool isPlural)
    {
        foreach (var (synset, rank) in Nouns.CommonSenses(lemma))
        {
            // WordNet has "id" for Idaho, and "no" for nobelium.
            foreach (var (word, itsRank) in names.WordsBySense[synset].Where(sense => sense.Word.Length > 2))
            {
                Add(word, Synonym - (PerStep * (rank + itsRank) / 2));
            }

            // "actors" for person, and less surely "workers" for employee. In the singular, "Thailand" would be for country.
            foreach (var (ancestor, steps) in rank == 0 && isPlural ? Nouns.Ancestors(synset, mostSteps: 4) : [])
            {
                foreach (var (word, itsRank) in names.WordsBySense[ancestor])
                {
                    Add(word, Broader - (PerStepUp * (steps - 1)) - (PerStep * itsRank));
                }
            }

            foreach (var word in rank == 0 ? names.WordsByHypernym[synset] : [])
            {
                Add(word, Narrower);
            }
        }
    }

    // "franchise" for franch_id.
    private void AddAbbreviations(string word)
    {
        for (var length = 3; length < word.Length - 1; length++)
        {
            var start = word[..length];
            if (names.ByWord.Contains(start) && Lexicon.Shared.NounFrequency(start) == 0 && Lexicon.Shared.IsWord(word))
            {
                Add(start, Abbreviation);
            }
        }
    }

    // "claim" for clm_no.
    private void AddSkeletons(string word)
    {
        foreach (var skeleton in names.Skeletons[word[0]])
        {
            if (IsSkeletonOf(skeleton, word) && Lexicon.Shared.IsWord(word))
            {
                Add(skeleton, Abbreviation);
            }
        }
    }

    private static bool IsSkeletonOf(string skeleton, string word)
    {
        var matched = word.Aggregate(0, (count, letter) =>
            count < skeleton.Length && skeleton[count] == letter ? count + 1 : count
        );
        return matched == skeleton.Length && word.AsSpan().TrimEnd("aeiouy").EndsWith(skeleton[^1]);
    }

    private void Add(string word, double similarity)
    {
        if (names.ByWord.Contains(word) && similarity > Words.GetValueOrDefault(word))
        {
            Words[word] = similarity;
        }
    }
}
