using Lathe.Index.Versions;
using Lathe.Matcher.Definitions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.WordNet;
using Lathe.Model.Plans;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>The evidence ranking's counterpart of SKMGen.</summary>
internal sealed class SchemaCandidates(IndexVersion version, KeywordQuery query, Weights weights, double threshold)
{
    private const int LongestSpan = 4;
    private const int KeptForSameWords = 32;

    private readonly SchemaNames _names = SchemaNames.For(version);
    private readonly Dictionary<string, Meanings> _meanings = [];
    private readonly Dictionary<KeywordSet, List<SchemaCandidate>> _bySpan = [];
    private KeywordSet? _named;

    /// <summary>The keywords that are, in some form, a word of some name.</summary>
    public KeywordSet Named => _named ??= query.All.Where(position =>
        query[position].Terms.All(term => MeaningsOf(term).Words.ContainsValue(1))
        || _names.BySpelling.Contains(query[position].Joined));

    private NameLookup Lookup => field ??= new NameLookup(version, query, MeaningsOf);

    /// <param name="unknown">Keywords that occur in no value, which may therefore be corrected or completed.</param>
    /// <param name="wholeValues">Runs of keywords that are the whole of some short value.</param>
    public List<SchemaCandidate> Find(KeywordSet unknown, IReadOnlySet<KeywordSet> wholeValues)
    {
        foreach (var position in PlainWords(unknown - Named).Positions)
        {
            var word = query[position].Joined;
            if (query.Count > 1)
            {
                MeaningsOf(word).AddDistant(word);
            }

            var isEveryday = Vocabulary.Knows(NameSplitter.Singular(word));
            if (!isEveryday && !Lexicon.Shared.IsWord(word))
            {
                MeaningsOf(word).AddCorrections(word);
            }

            if (position == query.Count - 1 && query.EndsInWord && word.Length >= 3 && !isEveryday)
            {
                MeaningsOf(word).AddCompletions(word);
            }
        }

        return InSpans(query.All, wholeValues, phrases: default);
    }

    /// <summary>
    /// Finds them again, now that a question's keywords may also mean the schema's words that their vectors are near.
    /// </summary>
    public List<SchemaCandidate> FindInQuestion(KeywordSet keywords, IReadOnlySet<KeywordSet> wholeValues)
    {
        keywords = PlainWords(keywords);
        AddNear(keywords, isQuestion: true);
        return InSpans(keywords, wholeValues, phrases: keywords);
    }

    /// <summary>The same among keywords, where less is offered, but a word may be any table that lies near the values.</summary>
    public List<SchemaCandidate> Guess(KeywordSet keywords, IReadOnlySet<KeywordSet> wholeValues, Surroundings surroundings)
    {
        keywords = PlainWords(keywords);
        AddNear(keywords, isQuestion: false);
        return InSpans(keywords, wholeValues, phrases: default, surroundings);
    }

    private void AddNear(KeywordSet keywords, bool isQuestion)
    {
        foreach (var position in keywords.Positions)
        {
            MeaningsOf(query[position].Joined).AddNear(query[position].Joined, isQuestion);
        }
    }

    private KeywordSet PlainWords(KeywordSet keywords) =>
        (keywords - query.StopWords).Where(position => query[position].IsPlainWord);

    /// <param name="changed">The keywords whose meanings are new.</param>
    /// <param name="phrases">The keywords whose vectors may be added up.</param>
    /// <param name="surroundings">Set only when guessing among keywords.</param>
    private List<SchemaCandidate> InSpans(
        KeywordSet changed, IReadOnlySet<KeywordSet> wholeValues, KeywordSet phrases, Surroundings? surroundings = null)
    {
        var candidates = new List<SchemaCandidate>();
        foreach (var first in (query.All - query.StopWords).Positions)
        {
            for (var count = 1; count <= Math.Min(LongestSpan, query.Count - first); count++)
            {
                var span = KeywordSet.Range(first, count);
                if (span.Overlaps(query.Defined))
                {
                    break;
                }

                if (span.Overlaps(changed))
                {
                    var triesPhrase = phrases.Contains(span.Last) && (phrases.Contains(first) || query.WordAt(first) == "number");
                    var found = Lookup.Find(span, wholeValues, triesPhrase);
                    foreach (var (table, guess) in count == 1 ? surroundings?.TablesLike(query.WordAt(first)) ?? [] : [])
                    {
                        if (guess.Similarity > found.GetValueOrDefault(table).Similarity)
                        {
                            found[table] = guess;
                        }
                    }

                    _bySpan[span] = Weigh(span, found, wholeValues.Contains(span), reportsGuesses: surroundings is not null);
                }

                candidates.AddRange(_bySpan[span]);
            }
        }

        candidates.AddRange(DefinedCandidates.Names(version, query, weights));
        return candidates;
    }

    private List<SchemaCandidate> Weigh(
        KeywordSet span, Dictionary<SchemaName, Resemblance> found, bool isValue, bool reportsGuesses)
    {
        if (found.Count == 0)
        {
            return [];
        }

        var (best, words) = (found.Values.Max(one => one.Similarity), (span - query.StopWords).Count);
        var isPlural = Plural.HasEnding(query[span.Last].Text) || query[span.Last].Joined == "people";
        var first = query.WordAt(span.First);
        var followsWho = span.First == 1 && query.WordAt(0) == "who";
        var isVerb = words == 1 && Inflections.IsMostlyVerb(first)
            && (!isPlural || followsWho || Lexicon.Shared.NounLemmas(first).Count == 0);
        isPlural &= !(isVerb && followsWho);
        var guessed = isVerb ? Signal.GuessedVerb : isPlural ? Signal.GuessedPlural : Signal.GuessedWord;
        var lastWord = isValue ? NameSplitter.Singular(query[span.Last].Terms[^1]) : "";
        SchemaCandidate Measure(SchemaName name, Resemblance resemblance)
        {
            var (similarity, isTable) = (resemblance.Similarity, name.Column is null);
            var signals = new Signals
            {
                [Signal.SchemaWords] = words,
                [Signal.Dissimilarity] = (float)(1 - similarity),
                [Signal.Outdone] = (float)(best - similarity),
                [Signal.HeadMissing] = resemblance.MissesHead ? 1 : 0,
                [guessed] = resemblance.IsGuess ? 1 : 0,
                [Signal.FaintGuess] = resemblance.IsFaint ? 1 : 0,
                [Signal.VerbForName] = isVerb && similarity < 1 && !name.IsKey ? 1 : 0,
                [Signal.AlsoValue] = isValue && similarity < 1 && !name.Words.Contains(lastWord) ? words : 0,
                [Signal.Centrality] = version.Profile[name.Table].Centrality * words,
                [Signal.ColumnNamed] = isTable ? 0 : 1,
                [Signal.PluralForColumn] = isPlural && !isTable && !name.IsKey && similarity < Meanings.Derived ? 1 : 0,
            };
            return new SchemaCandidate(name, span, similarity)
            {
                Correction = CorrectionOf(span, name) ?? (resemblance.IsGuess && reportsGuesses ? GuessOf(span, name) : null),
                IsPlural = isPlural,
                IsGuess = resemblance.IsGuess,
                Signals = signals,
                Score = weights.Score(signals),
            };
        }

        return
        [
            .. found.Where(pair => pair.Value.Similarity >= threshold)
                .Select(pair => Measure(pair.Key, pair.Value))
                .OrderByDescending(candidate => candidate.Score)
                .Take(KeptForSameWords),
        ];
    }

    private Correction GuessOf(KeywordSet span, SchemaName name) => new(
        string.Join(' ', query.TextsOf(span)), string.Join(' ', name.Words.TakeLast(name.WordsToSay)), CorrectionKind.Synonym);

    private Correction? CorrectionOf(KeywordSet span, SchemaName name)
    {
        foreach (var position in span.Positions)
        {
            foreach (var (word, kind) in MeaningsOf(query[position].Terms[0]).Corrections)
            {
                if (name.Words.Contains(word))
                {
                    return new Correction(query[position].Text, word, kind);
                }
            }
        }

        return null;
    }

    private Meanings MeaningsOf(string word) =>
        _meanings.TryGetValue(word, out var meanings) ? meanings : _meanings[word] = Meanings.Of(word, _names);
}
