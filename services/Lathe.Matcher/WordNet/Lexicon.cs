using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Model.Plans;

namespace Lathe.Matcher.WordNet;

/// <summary>
/// What Lathe uses of WordNet 3.0. Words are in lower case, with <c>_</c> between the words of a compound. Thread-safe.
/// </summary>
internal sealed class Lexicon
{
    // The rules of detachment of WordNet's Morphy.
    private static readonly (string Ending, string Base)[] NounEndings =
    [
        ("s", ""), ("ses", "s"), ("ves", "f"), ("xes", "x"), ("zes", "z"), ("ches", "ch"), ("shes", "sh"),
        ("men", "man"), ("ies", "y"),
    ];

    private static readonly (string Ending, string Base)[] VerbEndings =
        [("s", ""), ("ies", "y"), ("es", ""), ("ed", "e"), ("ed", ""), ("ing", "e"), ("ing", "")];

    private static readonly (string Ending, string Base)[] AdjectiveEndings =
        [("er", ""), ("est", ""), ("er", "e"), ("est", "e")];

    private readonly RecordTable _nouns;
    private readonly RecordTable _hypernyms;
    private readonly RecordTable _nounTagCounts;
    private readonly RecordTable _verbs;
    private readonly RecordTable _adjectives;
    private readonly RecordTable _adverbs;
    private readonly RecordTable _irregularNouns;
    private readonly RecordTable _irregularVerbs;
    private readonly RecordTable _irregularPlurals;
    private readonly RecordTable _nounsOfVerbs;
    private readonly RecordTable _nounsOfAdjectives;
    private readonly RecordTable _properNouns;
    private readonly WordMemo<Entry> _entries;

    private Lexicon(ReadOnlyMemory<byte> data)
    {
        _nouns = new(ref data);
        _hypernyms = new(ref data);
        _nounTagCounts = new(ref data);
        _verbs = new(ref data);
        _adjectives = new(ref data);
        _adverbs = new(ref data);
        _irregularNouns = new(ref data);
        _irregularVerbs = new(ref data);
        _irregularPlurals = new(ref data);
        _nounsOfVerbs = new(ref data);
        _nounsOfAdjectives = new(ref data);
        _properNouns = new(ref data);
        _entries = new(most: 50_000, LookUp);
    }

    public static Lexicon Shared { get; } = new(ReadResource());

    /// <summary>Noun synsets are numbered from 0 up to this.</summary>
    public int SynsetCount => _hypernyms.Count;

    /// <summary>The nouns that a word is a form of, the word itself first if it is one.</summary>
    public IReadOnlyList<string> NounLemmas(string word) => _entries[word].Nouns;

    /// <summary>The verbs that a word is a form of, the word itself first if it is one.</summary>
    public IReadOnlyList<string> VerbLemmas(string word) => _entries[word].Verbs;

    public IReadOnlyList<string> IrregularPlurals(string lemma) => Words(_irregularPlurals[lemma], _irregularNouns);

    /// <summary>Whether this is a form of any noun, verb, adjective or adverb. WordNet has no function words.</summary>
    public bool IsWord(string word) => _entries[word].IsWord;

    /// <summary>A noun's synsets, commonest first.</summary>
    public ReadOnlySpan<int> NounSenses(string lemma) => _nouns[lemma];

    /// <summary>The synsets that this one is a kind or an instance of.</summary>
    public ReadOnlySpan<int> Hypernyms(int synset) => _hypernyms.NumbersAt(synset);

    /// <summary>How often WordNet's concordances use the lemma as a noun.</summary>
    public int NounFrequency(string lemma) => _entries[lemma].NounFrequency;

    /// <summary>How often WordNet's concordances use the lemma as a verb.</summary>
    public int VerbFrequency(string lemma) => _entries[lemma].VerbFrequency;

    /// <summary>How often they use the sense at position <paramref name="rank"/>, from 0, of <see cref="NounSenses"/>.</summary>
    public int SenseFrequency(string lemma, int rank)
    {
        var counts = _nounTagCounts[lemma];
        return rank < counts.Length ? counts[rank] : 0;
    }

    /// <summary>Whether the word is a form of a noun that is not the name of one person or place, as "Chaplin" is.</summary>
    public bool IsCommonNoun(string word) => NounLemmas(word) is [var lemma, ..] && !_properNouns.Contains(lemma);

    /// <summary>Nouns derived from a verb, those of its commoner senses first: rent gives rental and renter.</summary>
    public IReadOnlyList<string> NounsOfVerb(string verbLemma) => Words(_nounsOfVerbs[verbLemma], _nouns);

    /// <summary>Nouns that an adjective pertains to: french gives france.</summary>
    public IReadOnlyList<string> NounsOfAdjective(string adjective) => Words(_nounsOfAdjectives[adjective], _nouns);

    private static string[] Lemmas(string word, RecordTable lemmas, RecordTable irregular, (string, string)[] endings)
    {
        var candidates = irregular.Contains(word) ? Words(irregular[word], lemmas) : Detach(word, endings);
        return [.. candidates.Prepend(word).Distinct().Where(lemmas.Contains)];
    }

    private static IEnumerable<string> Detach(string word, (string Ending, string Base)[] endings)
    {
        // "As" is not the plural of "a", nor "boss" of "bos".
        if (word.Length <= 2 || word.EndsWith("ss", StringComparison.Ordinal))
        {
            return [];
        }

        return endings
            .Where(rule => word.EndsWith(rule.Ending, StringComparison.Ordinal))
            .Select(rule => word[..^rule.Ending.Length] + rule.Base);
    }

    private static string[] Words(ReadOnlySpan<int> positions, RecordTable table) =>
        Array.ConvertAll(positions.ToArray(), table.KeyAt);

    private static byte[] ReadResource()
    {
        using var stream = typeof(Lexicon).Assembly.GetManifestResourceStream("wordnet.bin")
            ?? throw new InvalidOperationException("The Matcher was built without wordnet.bin.");
        var data = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.ReadExactly(data);
        return data;
    }

    private Entry LookUp(string word)
    {
        var nouns = Lemmas(word, _nouns, _irregularNouns, NounEndings);
        var verbs = Lemmas(word, _verbs, _irregularVerbs, VerbEndings);
        var isWord = nouns.Length + verbs.Length > 0 || _adverbs.Contains(word)
            || Detach(word, AdjectiveEndings).Prepend(word).Any(_adjectives.Contains);
        return new Entry(nouns, verbs, isWord, _nounTagCounts[word].ToArray().Sum(), _verbs[word] is [var count] ? count : 0);
    }

    /// <summary>What a search asks about each of its words, many times over.</summary>
    private sealed record Entry(string[] Nouns, string[] Verbs, bool IsWord, int NounFrequency, int VerbFrequency);
}
