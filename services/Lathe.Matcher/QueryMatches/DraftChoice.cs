using Lathe.Index.Versions;
using Lathe.Matcher.Definitions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>Measures the finished drafts in full, and makes query matches of the best.</summary>
internal sealed class DraftChoice(IndexVersion version, Setup setup, Candidates candidates)
{
    private const int MostWordsLeftCounted = 10;

    private readonly DraftSignals _signals = new(version, candidates.Query, candidates.Values, candidates.Omissions);
    private readonly KeywordQuery _query = candidates.Query;
    private readonly Weights _weights = candidates.Weights;

    public int Generated { get; private set; }

    /// <summary>
    /// The best, with some places kept in case they all have no rows: for those that leave a word out, and for the widest
    /// value matches alone, which need no join and so cannot be void.
    /// </summary>
    /// <param name="top">How many readings are wanted, if no more than the query matches that can lead to those are.</param>
    public List<QueryMatch> Choose(IEnumerable<Draft> drafts, int? top)
    {
        var ranked = drafts
            .Where(draft =>
                draft.Nodes.Any(node =>
                    node.Value is not null || node.Cues.Length > 0 || node.Names.Any(name => !name.IsFunctionWord))
            )
            .Select(Measure)
            .OrderByDescending(scored => scored.Score)
            .ToList();
        Scored? FindRanked(ValueCandidate value) =>
            ranked.Find(scored =>
                scored.Draft is { Nodes: [{ Names: [], Cues: [] } node], Cues: [] } && ReferenceEquals(node.Value, value)
            );

        var alone = candidates
            .Values.OrderByDescending(value =>
                value.Score - (_weights[Signal.WordsLeft] * (value.Keywords - _query.StopWords).Count)
            )
            .Take(_query.Defined.IsEmpty ? setup.QueryMatches / 16 : 0)
            .Select(value => FindRanked(value) ?? Measure(Alone(value)))
            .ToList();
        Generated = ranked.Union(alone, ReferenceEqualityComparer.Instance).Count();
        var fewestLeft = ranked.Select(scored => scored.Signals[Signal.WordsLeft]).DefaultIfEmpty().Min();
        var partial = ranked
            .Where(scored => scored.Signals[Signal.WordsLeft] > fewestLeft)
            .Take(setup.QueryMatches / (candidates.Style == QueryStyle.Keywords ? 5 : 10));

        // Only a plan shows whether a "not", an "or" or a number to keep can be used, so some do without them.
        var safe = ranked
            .Where(scored => scored.Draft.Cues.Length == 0)
            .Take(candidates.Cues.Count == 0 ? 0 : 2)
            .Concat(ranked.Where(scored => !scored.Draft.AllCues.Any()).Take(candidates.Cues.Count == 0 ? 0 : 1));
        var chosen = alone
            .Concat(safe)
            .Concat(partial)
            .Concat(ranked)
            .Distinct(ReferenceEqualityComparer.Instance)
            .Cast<Scored>()
            .Take(setup.QueryMatches);
        var floor = top is null ? double.NegativeInfinity : Floor(ranked, top.Value);
        var hopeful = chosen.Where(scored => scored.Score >= floor).OrderByDescending(scored => scored.Score);
        return [.. hopeful.Select(scored => ToQueryMatch(scored, fewestLeft))];
    }

    // Keywords in one row are sure to give a reading, and the Networker looks at nothing far below that.
    private double Floor(List<Scored> ranked, int top)
    {
        var sure = ranked.Find(scored => scored.Draft.Nodes is [{ Value: not null, Names: [] } node]
            && version.Profile[node.Table] is { DeletionMark: null, IsLink: false });
        return sure is null || candidates.Style != QueryStyle.Keywords
            ? double.NegativeInfinity
            : sure.Score - Margins.Hopeless(top) - Margins.OfEstimate;
    }

    private Draft Alone(ValueCandidate value) =>
        new([new DraftNode(value.Table, value, [])], _query.All, _query.All - value.Keywords, 0, 0);

    private Scored Measure(Draft draft)
    {
        var (signals, features) = (
            _signals.Of(draft),
            candidates.Style == QueryStyle.Keywords ? [] : DraftFeatures.Of(draft, candidates)
        );
        return new Scored(draft, signals, features, _weights.Score(signals) + _weights.Score(features));
    }

    // Dozens of words left out by every reading would round all their scores to zero.
    private QueryMatch ToQueryMatch(Scored scored, float fewestLeft)
    {
        const double Widest = 600;
        var (draft, signals, omissions) = (scored.Draft, scored.Signals, candidates.Omissions);
        signals[Signal.WordsLeft] -= Math.Max(0, fewestLeft - MostWordsLeftCounted);
        var score = Math.Clamp(scored.Score + _weights.Score(signals) - _weights.Score(scored.Signals), -Widest, Widest);
        var (ignored, corrections) = (omissions.Ignored(draft), new List<Correction>());
        Array.ForEach(draft.Nodes, node => node.AddCorrections(corrections, _query));
        corrections.AddRange(DefinedDrafts.Corrections(_query));
        return new(Array.ConvertAll(draft.Nodes, node => node.ToKeywordMatch(_query)), Math.Exp(score))
        {
            Style = candidates.Style,
            Cues = [.. draft.Cues.SelectMany(cue => cue.Cues)],
            Signals = signals,
            Features = scored.Features,
            Doubt = omissions.Doubt(draft, ignored),
            IgnoredWords = _query.TextsOf(ignored),
            Corrections = corrections,
            Warnings = omissions.Warnings(draft),
        };
    }

    private sealed record Scored(Draft Draft, Signals Signals, Features Features, double Score);
}
