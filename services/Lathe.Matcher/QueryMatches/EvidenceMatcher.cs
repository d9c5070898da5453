using System.Diagnostics;
using Lathe.Index.Versions;
using Lathe.Matcher.Cues;
using Lathe.Matcher.Definitions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Matcher.WordNet;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>Keyword matching and query matching under the evidence ranking.</summary>
internal static class EvidenceMatcher
{
    private const long Steps = 4_000_000;
    private const int LongestWithSlips = 7;

    public static Matching Match(
        IndexVersion version,
        KeywordQuery typed,
        Setup setup,
        RankingModel model,
        SearchContext context,
        CancellationToken cancellation,
        int? top = null
    )
    {
        var clock = Stopwatch.StartNew();
        var budget = new WorkBudget(Steps, cancellation);
        var candidates = FindCandidates(
            new IndexReader(version),
            new Wording(Prepare(version, typed), context),
            setup,
            model,
            budget
        );
        var keywordMatchingTime = clock.Elapsed;

        var choice = new DraftChoice(version, setup, candidates);
        var drafts = DefinedDrafts.Complete(new CoverSearch(version, setup, candidates).Run(cancellation), candidates.Query);
        var queryMatches = choice.Choose(drafts, top);
        var (query, values, names) = (candidates.Query, candidates.Values, candidates.Names);
        var matched = values
            .Select(value => value.Keywords)
            .Concat(names.Select(name => name.Keywords))
            .Concat(candidates.Cues.Select(cue => cue.Keywords));

        // A question is full of words that the data need not have.
        var sought =
            candidates.Style == QueryStyle.Keywords
                ? query.All.Positions
                : query.All.Positions.Where(position =>
                    candidates.Omissions.SignalsOf(position)[Signal.WordsLeft] > 0
                    && !candidates.Wording.Words.Exists(word => word.Keywords.Contains(position))
                );
        var unknown = query.All - query.StopWords - KeywordSet.Union(matched);
        var keywordMatches = values
            .Select(value => (Merit: value.Score / value.Keywords.Count, Node: new DraftNode(value.Table, value, [])))
            .Concat(names.Select(name => (Merit: name.Score, Node: new DraftNode(name.Name.Table, null, [name]))))
            .OrderByDescending(match => match.Merit)
            .Select(match => match.Node.ToKeywordMatch(query));
        return new Matching(keywordMatches, queryMatches)
        {
            UnknownWords = [.. sought.Where(unknown.Contains).Select(position => query[position])],
            Warnings = [.. candidates.Wording.Warnings, .. queryMatches.Count == 0 ? DefinedDrafts.Warnings(query) : []],
            KeywordMatchCount = values.Count + names.Count,
            QueryMatchCount = choice.Generated,
            KeywordMatchingTime = keywordMatchingTime,
            QueryMatchingTime = clock.Elapsed - keywordMatchingTime,
            IsTruncated = budget.RanOut,
        };
    }

    private static KeywordQuery Prepare(IndexVersion version, KeywordQuery typed)
    {
        var names = SchemaNames.For(version);
        bool IsKnown(string word) =>
            names.Meanings[word].Words.Values.Any(similarity => similarity >= Meanings.Derived)
            || version
                .Values.Find(word)
                .Any(entry =>
                    version.Profile[entry.Table].Kinds[entry.Column] == ColumnKind.Label
                    || version.Manifest.Tables[entry.Table].Columns[entry.Column].AverageWords < 1.5
                );
        return Segmentation.Apply(NegativePrefixes.Apply(typed, IsKnown), version.Values, keyword =>
            names.BySpelling.Contains(keyword.Joined) || CueLexicon.Knows(keyword)
        );
    }

    private static Candidates FindCandidates(
        IndexReader index,
        Wording wording,
        Setup setup,
        RankingModel model,
        WorkBudget budget
    )
    {
        var (version, query, weights) = (index.Version, wording.Query, model[QueryStyle.Keywords]);
        var schemaCandidates = new SchemaCandidates(version, query, weights, setup.SchemaThreshold);
        var cueWords = wording
            .Words.Where(word => !word.IsWeak)
            .Aggregate(query.Defined, (set, word) => set | word.Keywords);
        var hits = new WordLookup(version, query).Find(schemaCandidates.Named | cueWords);
        hits.AddRange(
            query.Count <= LongestWithSlips ? NameSlips.Find(version, query, hits, schemaCandidates.Named | cueWords) : []
        );
        hits.RemoveAll(hit => hit.Form.Keywords.Overlaps(query.Defined));
        var values = new ValueCandidates(index, query, weights, budget).From(hits, schemaCandidates.Named);
        var exact = hits.Where(hit => hit.Form.Correction is not (CorrectionKind.Typo or CorrectionKind.Completion))
            .Select(hit => hit.Form.Keywords);
        var (unknown, wholeValues) = (query.All - KeywordSet.Union(exact), ValueCandidate.WholeValuesOf(values));
        var surroundings = new Surroundings(version, values, schemaCandidates.Named);
        List<SchemaCandidate> implied =
        [
            .. QuestionWords.Answers(query, SchemaNames.For(version), surroundings, weights),
            .. Directions.Keys(version, query, Hit.KeywordsOf(hits) - query.StopWords - schemaCandidates.Named, weights),
        ];
        List<SchemaCandidate> names = [.. schemaCandidates.Find(unknown, wholeValues), .. implied];
        var style = new Styles(index, wording, names, values).Of();
        if (style == QueryStyle.Keywords)
        {
            var vague = WordsOfDomain(wording, values, names) - schemaCandidates.Named;
            names = vague.IsEmpty ? names : [.. schemaCandidates.Guess(vague, wholeValues, surroundings), .. implied];
            return new Candidates(wording, style, weights, values, names, []);
        }

        var places = UnknownPlaces.In(query, names, values);
        names = [.. schemaCandidates.FindInQuestion(query.All - wording.Fillers - cueWords - places, wholeValues), .. implied];
        return Candidates.OfQuestion(index, wording, style, model[style], values, names, places);
    }

    /// <summary>The keywords that may be an everyday word for some table or column, since no short value explains them.</summary>
    private static KeywordSet WordsOfDomain(Wording wording, List<ValueCandidate> values, List<SchemaCandidate> names)
    {
        var query = wording.Query;
        var taken = KeywordSet.Union(values.Where(value => value.IsWholeValue).Select(value => value.Keywords))
            | KeywordSet.Union(names.Where(name => name.Similarity >= Meanings.Derived).Select(name => name.Keywords));
        var inShortText = KeywordSet.Union(values
            .Where(value => value.Signals[Signal.InProse] == 0 && value.Corrections(query).Count == 0)
            .Select(value => value.Keywords));
        bool MayBe(int position) =>
            FunctionWords.CostOfLeaving(query, position).Signal != Signal.StopWordsLeft
            && (Inflections.IsMostlyVerb(query.WordAt(position))
                || (!inShortText.Contains(position) && Lexicon.Shared.IsCommonNoun(query.WordAt(position))));
        return query.Count > 1 ? (query.All - query.StopWords - wording.Fillers - taken).Where(MayBe) : default;
    }
}
