using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>
/// The evidence ranking's counterpart of QMGen: a beam search from the first keyword to the last. Each keyword starts a
/// node, merges into a node of its table, or is left out.
/// </summary>
internal sealed class CoverSearch(
    IndexVersion version,
    KeywordQuery query,
    Setup setup,
    Weights weights,
    List<ValueCandidate> values,
    List<SchemaCandidate> names)
{
    private const int MostSetsAtKeyword = 6;
    private const int MostWordsLeftCounted = 10;

    // A long query has many more steps, and seldom needs the choice.
    private readonly int _width =
        query.Count > 10 ? Math.Max(16, setup.QueryMatches / 2) : Math.Max(48, setup.QueryMatches * 3 / 2);
    private readonly Dictionary<KeywordSet, Beam> _beams = [];
    private readonly DraftSignals _signals = new(version, query, values);

    public int Generated { get; private set; }

    public List<QueryMatch> Run(CancellationToken cancellation)
    {
        var valuesAt = values.ToLookup(value => value.Keywords.First);
        var namesAt = names.ToLookup(name => name.Keywords.First);
        BeamFor(default).Add(new Draft([], default, default, 0, 0));
        foreach (var position in query.All.Positions)
        {
            cancellation.ThrowIfCancellationRequested();
            var waiting = _beams
                .Where(beam => (query.All - beam.Key).First == position)
                .OrderBy(beam => beam.Key.Count)
                .Take(MostSetsAtKeyword);
            foreach (var draft in waiting.SelectMany(beam => beam.Value.Drafts).ToList())
            {
                LeaveOut(draft, position);
                foreach (var value in valuesAt[position])
                {
                    Place(draft, value.Keywords, value.Score, value.Table, value, null);
                }

                foreach (var name in namesAt[position])
                {
                    Place(draft, name.Keywords, name.Score, name.Name.Table, null, name);
                }
            }
        }

        return Choose(BeamFor(query.All).Drafts);
    }

    private void LeaveOut(Draft draft, int position)
    {
        var (signal, value) = _signals.CostOfLeaving(position);
        var keyword = KeywordSet.Of(position);
        var next = draft with
        {
            Done = draft.Done | keyword,
            LeftOut = draft.LeftOut | keyword,
            Score = draft.Score + (weights[signal] * value),
        };
        BeamFor(next.Done).Add(next);
    }

    private void Place(Draft draft, KeywordSet keywords, double score, int table, ValueCandidate? value, SchemaCandidate? name)
    {
        if (draft.Done.Overlaps(keywords))
        {
            return;
        }

        // Stop words that stand among the keywords can belong to nothing else.
        var among = (KeywordSet.Range(keywords.First, keywords.Last - keywords.First) & query.StopWords) - keywords - draft.Done;
        if (!among.IsEmpty && query.AreNeighbours(keywords, keywords))
        {
            draft = draft with { Done = draft.Done | among, LeftOut = draft.LeftOut | among };
        }

        var beam = BeamFor(draft.Done | keywords);
        score += draft.Score;
        for (var i = 0; i < draft.Nodes.Length && beam.Admits(score, draft.LeftOut); i++)
        {
            if (draft.Nodes[i] is var node && node.Table == table && (value is null || node.Value is null))
            {
                DraftNode[] nodes = [.. draft.Nodes];
                nodes[i] = name is null ? node with { Value = value } : node with { Names = [.. node.Names, name] };
                beam.Add(draft with { Nodes = nodes, Done = draft.Done | keywords, Score = score });
            }
        }

        score += weights[Signal.Nodes];
        if (draft.Nodes.Length == setup.MaxMatchSize || !beam.Admits(score, draft.LeftOut))
        {
            return;
        }

        var joins = JoinEstimate.FreeNodes(version.Graph, draft.Nodes, table, atLeast: draft.Joins - 1);
        score += (joins - draft.Joins) * weights[Signal.FreeLinks];
        if (draft.Nodes.Length + 1 + joins <= setup.MaxNetworkSize && beam.Admits(score, draft.LeftOut))
        {
            DraftNode[] nodes = [.. draft.Nodes, new DraftNode(table, value, name is null ? [] : [name])];
            beam.Add(new Draft(nodes, draft.Done | keywords, draft.LeftOut, joins, score));
        }
    }

    /// <summary>
    /// The best, with some places kept in case they all have no rows: for those that leave a word out, and for the widest
    /// value matches alone, which need no join and so cannot be void.
    /// </summary>
    private List<QueryMatch> Choose(IEnumerable<Draft> drafts)
    {
        var ranked = Rank(
            drafts.Where(draft => draft.Nodes.Any(node => node.Value is not null || node.Names.Any(name => !name.IsWho))));
        Scored? FindRanked(ValueCandidate value) =>
            ranked.Find(scored => scored.Draft.Nodes is [{ Names: [] } node] && ReferenceEquals(node.Value, value));
        var alone = values
            .OrderByDescending(value => value.Score - (weights[Signal.WordsLeft] * (value.Keywords - query.StopWords).Count))
            .Take(setup.QueryMatches / 16)
            .Select(value => FindRanked(value) ?? Measure(Alone(value)))
            .ToList();
        Generated = ranked.Union(alone, ReferenceEqualityComparer.Instance).Count();

        var fewestLeft = ranked.Select(scored => scored.Signals[Signal.WordsLeft]).DefaultIfEmpty().Min();
        var partial = ranked.Where(scored => scored.Signals[Signal.WordsLeft] > fewestLeft).Take(setup.QueryMatches / 5);
        var chosen = alone
            .Concat(partial)
            .Concat(ranked)
            .Distinct(ReferenceEqualityComparer.Instance)
            .Cast<Scored>()
            .Take(setup.QueryMatches);
        return [.. chosen.OrderByDescending(scored => scored.Score).Select(scored => ToQueryMatch(scored, fewestLeft))];
    }

    private Draft Alone(ValueCandidate value) =>
        new([new DraftNode(value.Table, value, [])], query.All, query.All - value.Keywords, 0, 0);

    private List<Scored> Rank(IEnumerable<Draft> drafts) => [.. drafts.Select(Measure).OrderByDescending(scored => scored.Score)];

    private Scored Measure(Draft draft)
    {
        var signals = _signals.Of(draft);
        return new Scored(draft, signals, weights.Score(signals));
    }

    // Dozens of words left out by every reading would round all their scores to zero.
    private QueryMatch ToQueryMatch(Scored scored, float fewestLeft)
    {
        var signals = scored.Signals;
        signals[Signal.WordsLeft] -= Math.Max(0, fewestLeft - MostWordsLeftCounted);
        return new(Array.ConvertAll(scored.Draft.Nodes, node => node.ToKeywordMatch(query)), Math.Exp(weights.Score(signals)))
        {
            Signals = signals,
            IgnoredWords = query.TextsOf(scored.Draft.LeftOut - query.StopWords),
            Corrections = [.. scored.Draft.Nodes.SelectMany(node => node.Corrections(query))],
        };
    }

    private Beam BeamFor(KeywordSet done) =>
        _beams.TryGetValue(done, out var beam) ? beam : _beams[done] = new Beam(_width, query.StopWords);

    private sealed record Scored(Draft Draft, Signals Signals, double Score);
}
