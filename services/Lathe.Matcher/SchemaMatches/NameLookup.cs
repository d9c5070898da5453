using Lathe.Index.Versions;
using Lathe.Matcher.Cues;
using Lathe.Matcher.Queries;
using Lathe.Matcher.Vectors;
using Lathe.Matcher.WordNet;
using Lathe.Model.Plans;
using Lathe.Text;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>How near some typed words are to a name.</summary>
internal readonly record struct Resemblance(double Similarity)
{
    /// <summary>They leave out the word that says what the name is of: "attractions" for attraction types.</summary>
    public bool MissesHead { get; init; }

    /// <summary>Only word vectors connect one of the words with the name.</summary>
    public bool IsGuess { get; init; }

    public bool IsFaint { get; init; }
}

/// <summary>Finds the names that a run of keywords may mean.</summary>
internal sealed class NameLookup(IndexVersion version, KeywordQuery query, Func<string, Meanings> meaningsOf)
{
    private const double Initials = 0.65;
    private const double OneInitial = 0.5;
    private const double InComment = 0.45;
    private const float LeastLikenessOfPhrase = 0.5f;

    // What is left of a similarity when the words cover next to nothing of the name.
    private const double Fragment = 0.5;

    private readonly SchemaNames _names = SchemaNames.For(version);

    /// <param name="wholeValues">Runs of keywords that are the whole of some short value.</param>
    /// <param name="triesPhrase">Also compare the words' vectors, added up, with each name's.</param>
    public Dictionary<SchemaName, Resemblance> Find(KeywordSet span, IReadOnlySet<KeywordSet> wholeValues, bool triesPhrase)
    {
        var words = query.TermsOf(span);
        var found = new Dictionary<SchemaName, Resemblance>(ReferenceEqualityComparer.Instance);
        void OfferOne(SchemaName name, Resemblance resemblance)
        {
            if (resemblance.Similarity > found.GetValueOrDefault(name).Similarity)
            {
                found[name] = resemblance;
            }
        }

        void Offer(IEnumerable<SchemaName> names, double similarity)
        {
            foreach (var name in names)
            {
                OfferOne(name, new Resemblance(similarity));
            }
        }

        void OfferWords(string[] some, double factor = 1)
        {
            foreach (var word in meaningsOf(some[0]).Words.Keys)
            {
                foreach (var name in _names.ByWord[word])
                {
                    var resemblance = Compare(some, name);
                    OfferOne(name, resemblance with { Similarity = factor * resemblance.Similarity });
                }
            }
        }

        var (joined, last) = (string.Concat(words), NameSplitter.Singular(words[^1]));
        var singular = string.Concat(joined.AsSpan(..^words[^1].Length), last);
        OfferWords(words);
        Offer(_names.BySpelling[joined], 1);
        Offer(_names.BySpelling[singular], 1);
        foreach (var synonym in SynonymTable.Of(version).For(words))
        {
            OfferWords(synonym);
            Offer(_names.BySpelling[string.Concat(synonym)], 1);
        }

        // "wishlist" as the two words that it is in the schema's names.
        if (words is [var single] && _names.PartsOf(single) is [_, _, ..] parts)
        {
            OfferWords(parts);
        }

        // "box office" as one word.
        var compound = string.Join('_', words);
        if (words.Length > 1 && !query[span.Last].IsQuoted)
        {
            OfferWords([compound]);
        }

        // "date of birth" for DOB, "wins" for W, and the other way round, "vms" for virtual machines.
        var initials = string.Concat(words.Select(word => word[0]));
        if (_names.BySpelling.Contains(initials) && MayHaveInitials(span, words, wholeValues))
        {
            Offer(_names.BySpelling[initials], words.Length > 1 ? Initials : OneInitial);
        }

        if (words.Length == 1 && _names.ByInitials.Contains(singular) && Lexicon.Shared.NounFrequency(singular) == 0)
        {
            Offer(_names.ByInitials[singular], Initials);
        }

        foreach (var (phrase, closeness) in Vocabulary.WordsFor(string.Concat(compound.AsSpan(..^words[^1].Length), last)))
        {
            if (phrase.Contains('_'))
            {
                Offer(_names.BySpelling[phrase.Replace("_", "")], Meanings.Everyday * closeness);
                OfferWords(phrase.Split('_'), Meanings.Everyday * closeness);
            }
        }

        Offer(InComments(words), InComment + (0.1 * (words.Length - 1)));
        foreach (var (name, similarity) in triesPhrase && found.Values.All(one => one.Similarity < 1) ? NearPhrase(words) : [])
        {
            OfferOne(name, new Resemblance(similarity) { IsGuess = true });
        }

        return found;
    }

    private IEnumerable<SchemaName> InComments(string[] words) => _names.ByComment.Count == 0
        ? []
        : words.Select(word => _names.ByComment[NameSplitter.Singular(word)]).Aggregate((some, more) => some.Intersect(more));

    // "Student records" may be transcripts, although a student is none. Each word must bring the phrase nearer to the name.
    private IEnumerable<(SchemaName Name, double Similarity)> NearPhrase(string[] words)
    {
        if (words is not ([_, _] or [_, "of", _]) || StopWords.Contains(words[^1]))
        {
            return [];
        }

        string[] phrase = [words[0], words[^1]];
        var reached = phrase.SelectMany(word => meaningsOf(word).Words.Keys).SelectMany(word => _names.ByWord[word]);
        return from name in reached.Distinct()
               let cosine = Likeness.OfPhrases(phrase, name.Words)
               where cosine >= LeastLikenessOfPhrase && phrase.All(word => Likeness.OfPhrases([word], name.Words) < cosine)
               select (name, Math.Min(Meanings.Synonym, Meanings.SimilarityOf(cosine) - 0.1));
    }

    // Any words have initials, so they must be a known term, or at least mean nothing else here.
    private bool MayHaveInitials(KeywordSet span, string[] words, IReadOnlySet<KeywordSet> wholeValues)
    {
        var namesTable = words.Select(NameSplitter.Singular).Any(word =>
            _names.BySpelling[word].Any(name => name.Column is null) || _names.ByWord[word].Any(name => name.IsAlias));
        if (words is [var only])
        {
            return !namesTable && !wholeValues.Contains(span) && Inflections.IsPlural(only) && Lexicon.Shared.IsWord(only);
        }

        var areValues = span.Positions.All(position => wholeValues.Contains(KeywordSet.Of(position)));
        var isTerm = words.Length > 2 || Lexicon.Shared.NounLemmas(string.Join('_', words)).Count > 0;
        var endsWell = !query[span.Last].IsStopWord || words[^1] == "in";
        var spellsId = words is [['i', ..], ['d', ..]];
        return endsWell && !spellsId && (isTerm || !(namesTable || areValues));
    }

    /// <summary>Each typed word must mean a different word of the name. Some stop words may be missing from it.</summary>
    private Resemblance Compare(string[] words, SchemaName name)
    {
        Span<bool> isCovered = stackalloc bool[name.Words.Length];
        var (similarities, covered, counted, isOwn, isGuess) = (0.0, 0.0, 0, false, false);
        for (var position = 0; position < words.Length; position++)
        {
            var meanings = meaningsOf(words[position]);
            var (best, bestSimilarity) = (-1, 0.0);
            for (var i = 0; i < name.Words.Length; i++)
            {
                var similarity = isCovered[i] ? 0 : meanings.Words.GetValueOrDefault(name.Words[i]);

                // In order_order, the word means the table and not its module.
                var isBetter = similarity > bestSimilarity
                    || (similarity > 0 && similarity == bestSimilarity && name.Importance[best] == 0);
                (best, bestSimilarity) = isBetter ? (i, similarity) : (best, bestSimilarity);
            }

            if (bestSimilarity < 1 && words.Length > 1 && IsOtherEnd(words[position], name))
            {
                return default;
            }

            if (best >= 0)
            {
                isCovered[best] = true;
                isOwn |= !name.Context.Contains(name.Words[best]) || (name.Column is null && counted + 1 >= name.WordsToSay);
                isGuess |= meanings.IsGuessed(name.Words[best]);
                similarities += bestSimilarity;
                covered += name.Importance[best];
                counted++;
            }
            else if (!MaySkip(words, position, name))
            {
                return default;
            }
        }

        var share = Fragment + ((1 - Fragment) * covered / name.Importance.Sum());
        return isOwn
            ? new Resemblance(similarities / counted * share) { MissesHead = !isCovered[name.Head], IsGuess = isGuess }
            : default;
    }

    // "Parts tagged" asks for parts, and not for the tagged items that link them to tags.
    private bool IsOtherEnd(string word, SchemaName name) =>
        name.Column is null && version.Profile[name.Table].IsLink && Plural.HasEnding(word)
        && version.Graph.KeysOf(name.Table).Any(key => key.Guard is not null
            && Plural.Stem(Identifiers.Squeeze(version.Profile.OwnName(version.Schema.Tables[key.Parent]))) == Plural.Stem(word));

    // "Issues in category" asks for issues, and not for issue categories.
    private bool MaySkip(string[] words, int position, SchemaName name) =>
        position < words.Length - 1
        && StopWords.Contains(words[position])
        && !CueLexicon.IsMeaningful(words[position])
        && !(name.Column is null && position == 1 && words[1] is "in" or "with" && Plural.HasEnding(words[0])
            && !version.Profile[name.Table].IsLink);
}
