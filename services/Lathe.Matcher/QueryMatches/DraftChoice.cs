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
    public List<QueryMatch> Choose(IEnumerable<Draft> drafts)
    {
        var ranked = drafts
            .Where(draft =>
                draft.Nodes.Any(node => node.Value is not null || node.Cues.Length > 0 || node.Names.Any(name => !name.IsWho))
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
        return [.. chosen.OrderByDescending(scored => scored.Score).Select(scored => ToQueryMatch(scored, fewestLeft))];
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
        return new(Array.ConvertAll(draft.Nodes, node => node.ToKeywordMatch(_query)), Math.Exp(score))
        {
            Style = candidates.Style,
            Cues = [.. draft.Cues.SelectMany(cue => cue.Cues)],
            Signals = signals,
            Features = scored.Features,
            Doubt = omissions.Doubt(draft),
            IgnoredWords = _query.TextsOf(omissions.Ignored(draft)),
            Corrections = [.. draft.Nodes.SelectMany(node => node.Corrections(_query)), .. DefinedDrafts.Corrections(_query)],
            Warnings = omissions.Warnings(draft),
        };
    }

    private sealed record Scored(Draft Draft, Signals Signals, Features Features, double Score);
}
