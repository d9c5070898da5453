using Lathe.Index.Versions;
using Lathe.Matcher.Definitions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.WordNet;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>
/// A schema-keyword match under the evidence ranking: neighbouring keywords, and the table or column that they name.
/// </summary>
internal sealed record SchemaCandidate(SchemaName Name, KeywordSet Keywords, double Similarity)
{
    public Signals Signals { get; init; }

    public double Score { get; init; }

    public Correction? Correction { get; init; }

    public bool IsPlural { get; init; }

    /// <summary>How well the words fit the name. Like the features, it is observed only in a question.</summary>
    public Features Fit { get; init; } = [];

    /// <summary>Its fit, and what speaks for its being asked for where it stands.</summary>
    public Features Features { get; init; } = [];

    public bool IsWho => Signals[Signal.AnswersWho] > 0;

    public SchemaMatch ToSchemaMatch(KeywordQuery query) =>
        new(Name.Column, query.TextsOf(Keywords), Math.Round(Similarity, 3))
        {
            Position = Keywords.First,
            IsPlural = IsPlural,
            AsksWho = IsWho,
        };
}

/// <summary>The evidence ranking's counterpart of SKMGen.</summary>
internal sealed class SchemaCandidates(IndexVersion version, KeywordQuery query, Weights weights, double threshold)
{
    private const int LongestSpan = 4;
    private const int KeptForSameWords = 32;
    private const double Initials = 0.65;
    private const double InComment = 0.45;

    // What is left of a similarity when the words cover next to nothing of the name.
    private const double Fragment = 0.5;

    private readonly SchemaNames _names = SchemaNames.For(version);
    private readonly Dictionary<string, Meanings> _meanings = [];

    /// <summary>The keywords that are, in some form, a word of some name.</summary>
    public KeywordSet Named() =>
        query
            .All.Positions.Where(position =>
                query[position].Terms.All(term => MeaningsOf(term).Words.ContainsValue(1))
                || _names.BySpelling.Contains(query[position].Joined)
            )
            .Aggregate(default(KeywordSet), (set, position) => set | KeywordSet.Of(position));

    /// <param name="unknown">Keywords that occur in no value, which may therefore be corrected or completed.</param>
    /// <param name="wholeValues">Runs of keywords that are the whole of some short value.</param>
    public List<SchemaCandidate> Find(KeywordSet unknown, IReadOnlySet<KeywordSet> wholeValues)
    {
        foreach (var position in (unknown - Named() - query.StopWords).Positions.Where(position => query[position].IsPlainWord))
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

        return InSpans(wholeValues);
    }

    /// <summary>Finds them again, now that these keywords may also mean the schema's words that their vectors are near.</summary>
    public List<SchemaCandidate> FindWithVectors(KeywordSet keywords, IReadOnlySet<KeywordSet> wholeValues, float leastLikeness)
    {
        foreach (
            var keyword in (keywords - query.StopWords)
                .Positions.Select(position => query[position])
                .Where(keyword => keyword.IsPlainWord)
        )
        {
            MeaningsOf(keyword.Joined).AddNear(keyword.Joined, leastLikeness);
        }

        return InSpans(wholeValues);
    }

    private List<SchemaCandidate> InSpans(IReadOnlySet<KeywordSet> wholeValues)
    {
        var spans =
            from first in (query.All - query.StopWords).Positions
            from count in Enumerable.Range(1, Math.Min(LongestSpan, query.Count - first))
            where !KeywordSet.Range(first, count).Overlaps(query.Defined)
            select KeywordSet.Range(first, count);
        var named = spans.SelectMany(span => Weigh(span, Match(span, wholeValues), wholeValues.Contains(span)));
        return [.. named, .. AnswersToWho(), .. DefinedCandidates.Names(version, query, weights)];
    }

    private Dictionary<SchemaName, double> Match(KeywordSet span, IReadOnlySet<KeywordSet> wholeValues)
    {
        string[] words = [.. span.Positions.SelectMany(position => query[position].Terms)];
        var found = new Dictionary<SchemaName, double>(ReferenceEqualityComparer.Instance);
        void Offer(IEnumerable<SchemaName> names, Func<SchemaName, double> similarity)
        {
            foreach (var name in names)
            {
                found[name] = Math.Max(similarity(name), found.GetValueOrDefault(name));
            }
        }

        void OfferWords(string[] some, double factor) =>
            Offer(MeaningsOf(some[0]).Words.Keys.SelectMany(word => _names.ByWord[word]), name => factor * Compare(some, name));

        OfferWords(words, 1);
        Offer(_names.BySpelling[string.Concat(words)], _ => 1);
        Offer(_names.BySpelling[string.Concat([.. words[..^1], NameSplitter.Singular(words[^1])])], _ => 1);
        foreach (var synonym in SynonymTable.Of(version).For(words))
        {
            OfferWords(synonym, 1);
            Offer(_names.BySpelling[string.Concat(synonym)], _ => 1);
        }

        // "wishlist" as the two words that it is in the schema's names.
        if (words is [var single] && _names.PartsOf(single) is [_, _, ..] parts)
        {
            OfferWords(parts, 1);
        }

        // "box office" as one word.
        var compound = string.Join('_', words);
        if (words.Length > 1 && !query[span.Last].IsQuoted)
        {
            OfferWords([compound], 1);
        }

        // "home runs" for HR, "date of birth" for DOB.
        var initials = string.Concat(words.Select(word => word[0]));
        if (words.Length > 1 && _names.BySpelling.Contains(initials) && MayHaveInitials(span, words, wholeValues))
        {
            Offer(_names.BySpelling[initials], _ => Initials);
        }

        var everyday = Vocabulary.WordsFor(NameSplitter.Singular(compound));
        foreach (var (phrase, closeness) in everyday.Where(entry => entry.Word.Contains('_')))
        {
            Offer(_names.BySpelling[phrase.Replace("_", "")], _ => Meanings.Everyday * closeness);
        }

        var commented = words
            .Select(word => _names.ByComment[NameSplitter.Singular(word)])
            .Aggregate((some, more) => some.Intersect(more));
        Offer(commented, _ => InComment + (0.1 * (words.Length - 1)));
        return found;
    }

    // Any two words have initials, so they must be a known term, or at least mean nothing else here.
    private bool MayHaveInitials(KeywordSet span, string[] words, IReadOnlySet<KeywordSet> wholeValues)
    {
        var namesTable = words.Any(word => _names.BySpelling[NameSplitter.Singular(word)].Any(name => name.Column is null));
        var areValues = span.Positions.All(position => wholeValues.Contains(KeywordSet.Of(position)));
        var isTerm = words.Length > 2 || Lexicon.Shared.NounLemmas(string.Join('_', words)).Count > 0;
        var endsWell = !query[span.Last].IsStopWord || words[^1] == "in";
        var spellsId = words is [['i', ..], ['d', ..]];
        return endsWell && !spellsId && (isTerm || !(namesTable || areValues));
    }

    /// <summary>Each typed word must mean a different word of the name. Stop words may be missing from it, except last.</summary>
    private double Compare(string[] words, SchemaName name)
    {
        Span<bool> isCovered = stackalloc bool[name.Words.Length];
        double similarities = 0,
            covered = 0;
        var (counted, isOwn) = (0, false);
        foreach (var (position, word) in words.Index())
        {
            var (best, bestSimilarity) = (-1, 0.0);
            for (var i = 0; i < name.Words.Length; i++)
            {
                var similarity = isCovered[i] ? 0 : MeaningsOf(word).Words.GetValueOrDefault(name.Words[i]);
                if (similarity > bestSimilarity)
                {
                    (best, bestSimilarity) = (i, similarity);
                }
            }

            if (best < 0 && (!StopWords.Contains(word) || word is "no" or "not" or "nor" or "or" || position == words.Length - 1))
            {
                return 0;
            }

            // "Issues in category" asks for issues, and not for issue categories.
            if (
                best < 0
                && name.Column is null
                && position == 1
                && word is "in" or "with"
                && Plural.HasEnding(words[0])
                && !version.Profile[name.Table].IsLink
            )
            {
                return 0;
            }

            if (best >= 0)
            {
                isCovered[best] = true;
                isOwn |=
                    !name.Context.Contains(name.Words[best])
                    || (name.Column is null && counted + 1 >= name.Importance.Count(weight => weight > 0));
                similarities += bestSimilarity;
                covered += name.Importance[best];
                counted++;
            }
        }

        return isOwn ? similarities / counted * (Fragment + ((1 - Fragment) * covered / name.Importance.Sum())) : 0;
    }

    private IEnumerable<SchemaCandidate> Weigh(KeywordSet span, Dictionary<SchemaName, double> similarities, bool isValue)
    {
        var best = similarities.Values.DefaultIfEmpty().Max();
        var (words, isPlural) = (
            (span - query.StopWords).Count,
            Plural.HasEnding(query[span.Last].Text) || query[span.Last].Joined == "people"
        );
        var lastWord = isValue ? NameSplitter.Singular(query[span.Last].Terms[^1]) : "";
        Signals SignalsOf(SchemaName name, double similarity) =>
            new()
            {
                [Signal.SchemaWords] = words,
                [Signal.Dissimilarity] = (float)(1 - similarity),
                [Signal.Outdone] = (float)(best - similarity),
                [Signal.AlsoValue] = isValue && similarity < 1 && !name.Words.Contains(lastWord) ? words : 0,
                [Signal.Centrality] = version.Profile[name.Table].Centrality * words,
                [Signal.ColumnNamed] = name.Column is null ? 0 : 1,
            };

        return similarities
            .Where(pair => pair.Value >= threshold)
            .Select(pair => new SchemaCandidate(pair.Key, span, pair.Value)
            {
                Correction = CorrectionOf(span, pair.Key),
                IsPlural = isPlural,
            })
            .Select(candidate => Scored(candidate, SignalsOf(candidate.Name, candidate.Similarity)))
            .OrderByDescending(candidate => candidate.Score)
            .Take(KeptForSameWords);
    }

    private IEnumerable<SchemaCandidate> AnswersToWho()
    {
        if (query.Count < 3 || query[0].Joined != "who")
        {
            return [];
        }

        // "Who is" mostly asks about what follows. And staff take part in most things without being who is meant.
        var urge = query[1].Joined is "is" or "was" or "are" or "were" ? 0.5f : 1;
        return _names.People.Select(name =>
            Scored(
                new SchemaCandidate(name, KeywordSet.Of(0), 1),
                Signals.Of(Signal.AnswersWho, name.Words[^1] is "staff" or "employee" ? 0.9f * urge : urge)
            )
        );
    }

    private SchemaCandidate Scored(SchemaCandidate candidate, Signals signals) =>
        candidate with
        {
            Signals = signals,
            Score = weights.Score(signals),
        };

    private Correction? CorrectionOf(KeywordSet span, SchemaName name) =>
        span
            .Positions.Select(position => query[position])
            .SelectMany(keyword =>
                MeaningsOf(keyword.Terms[0])
                    .Guesses.Where(guess => name.Words.Contains(guess.Key))
                    .Select(guess => new Correction(keyword.Text, guess.Key, guess.Value))
            )
            .FirstOrDefault();

    private Meanings MeaningsOf(string word) =>
        _meanings.TryGetValue(word, out var meanings) ? meanings : _meanings[word] = Meanings.Of(word, _names);
}
