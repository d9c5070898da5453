using Lathe.Index.Versions;
using Lathe.Matcher.Cues;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>
/// The evidence ranking's counterpart of QMGen: a beam search from the first keyword to the last. Each keyword starts a
/// node, merges into a node of its table, is a cue, or is left out.
/// </summary>
internal sealed class CoverSearch
{
    private const int MostSetsAtKeyword = 6;
    private const int MostDraftsWithCues = 56;

    private readonly IndexVersion _version;
    private readonly Setup _setup;
    private readonly Candidates _candidates;
    private readonly KeywordQuery _query;
    private readonly Weights _weights;
    private readonly bool _isQuestion;
    private readonly int _width;
    private readonly double[] _costsOfLeaving;
    private readonly Dictionary<KeywordSet, Beam> _beams = [];
    private readonly Dictionary<(KeywordSet, int, KeywordSet, int[]), CueCandidate?> _seconds = [];

    public CoverSearch(IndexVersion version, Setup setup, Candidates candidates)
    {
        (_version, _setup, _candidates, _query, _weights) = (version, setup, candidates, candidates.Query, candidates.Weights);
        _isQuestion = candidates.Style != QueryStyle.Keywords;
        _costsOfLeaving = [.. _query.All.Positions.Select(candidates.CostOfLeaving)];

        // A long run of keywords has many more steps, and seldom needs the choice.
        _width =
            _query.Count > 10 && !_isQuestion ? Math.Max(16, setup.QueryMatches / 2) : Math.Max(48, setup.QueryMatches * 3 / 2);
    }

    /// <summary>The best drafts that deal with every keyword.</summary>
    public IEnumerable<Draft> Run(CancellationToken cancellation)
    {
        var valuesAt = _candidates.Values.ToLookup(value => value.Keywords.First);
        var namesAt = _candidates.Names.ToLookup(name => name.Keywords.First);
        var cuesAt = _candidates.Cues.ToLookup(cue => cue.Keywords.First);
        var prospects = _isQuestion ? Prospects() : [];
        BeamFor(default).Add(new Draft([], default, default, 0, 0));
        foreach (var position in _query.All.Positions)
        {
            cancellation.ThrowIfCancellationRequested();
            var (values, names, cues) = (valuesAt[position].ToArray(), namesAt[position].ToArray(), cuesAt[position].ToArray());
            foreach (var draft in WaitingAt(position, prospects))
            {
                LeaveOut(draft, position);
                Array.ForEach(values, value =>
                    Place(draft, new Part(value.Table, value.Keywords, value.Score, value, null, null))
                );
                Array.ForEach(names, name =>
                    Place(draft, new Part(name.Name.Table, name.Keywords, name.Score, null, name, null))
                );
                Array.ForEach(cues, cue => Place(draft, new Part(cue.Table, cue.Keywords, cue.Score, null, null, cue)));
            }
        }

        return BeamFor(_query.All).Drafts;
    }

    private List<Draft> WaitingAt(int position, double[] prospects)
    {
        var waiting = _beams.Where(beam => (_query.All - beam.Key).First == position);
        if (!_isQuestion)
        {
            return [.. waiting.OrderBy(beam => beam.Key.Count).Take(MostSetsAtKeyword).SelectMany(beam => beam.Value.Drafts)];
        }

        // A cue takes in words that lie ahead, so drafts are compared by what they and their remaining words may be worth.
        var drafts = waiting.SelectMany(beam =>
            (_query.All - beam.Key).Positions.Sum(left => prospects[left]) is var rest
                ? beam.Value.Drafts.Select(
                    (draft, rank) => (Draft: draft, Worth: draft.Score + rest + (rank == 0 ? Margins.OfOwnWords : 0))
                )
                : []
        );
        return [.. drafts.OrderByDescending(entry => entry.Worth).Take(MostDraftsWithCues).Select(entry => entry.Draft)];
    }

    /// <summary>For each keyword, the most that it could add to a score.</summary>
    private double[] Prospects()
    {
        double[] prospects = [.. _costsOfLeaving];
        var all = _candidates
            .Values.Select(value => (value.Keywords, value.Score))
            .Concat(_candidates.Names.Select(name => (name.Keywords, name.Score)))
            .Concat(_candidates.Cues.Select(cue => (cue.Keywords, cue.Score)));
        foreach (var (keywords, score) in all)
        {
            var gain = (score - keywords.Positions.Sum(position => _costsOfLeaving[position])) / keywords.Count;
            foreach (var position in keywords.Positions)
            {
                prospects[position] = Math.Max(prospects[position], _costsOfLeaving[position] + gain);
            }
        }

        return prospects;
    }

    private void LeaveOut(Draft draft, int position)
    {
        if (_query.Defined.Contains(position))
        {
            return;
        }

        var keyword = KeywordSet.Of(position);
        var next = draft with
        {
            Done = draft.Done | keyword,
            LeftOut = draft.LeftOut | keyword,
            Score = draft.Score + _costsOfLeaving[position],
        };
        BeamFor(next.Done).Add(next);
    }

    private void Place(Draft draft, Part part)
    {
        var keywords = part.Keywords;
        if (draft.Done.Overlaps(keywords))
        {
            return;
        }

        // Stop words that stand among the keywords of a value or a name can belong to nothing else.
        var among = (KeywordSet.Range(keywords.First, keywords.Last - keywords.First) & _query.StopWords) - keywords - draft.Done;
        if (!among.IsEmpty && part.Cue is null && _query.AreNeighbours(keywords, keywords))
        {
            var cost = _isQuestion ? among.Positions.Sum(position => _costsOfLeaving[position]) : 0;
            draft = draft with { Done = draft.Done | among, LeftOut = draft.LeftOut | among, Score = draft.Score + cost };
        }

        var (beam, score) = (BeamFor(draft.Done | keywords), draft.Score + part.Score);
        if (part.Table is not { } table)
        {
            beam.Add(
                draft with
                {
                    Cues = [.. draft.Cues, part.Cue!],
                    Done = draft.Done | keywords,
                    Score = score,
                    Meaning = draft.Meaning + part.Meaning(null),
                }
            );
            return;
        }

        var hasTable = false;
        for (var i = 0; i < draft.Nodes.Length; i++)
        {
            hasTable |= draft.Nodes[i].Table == table;
            if (
                draft.Nodes[i].Table == table
                && beam.Admits(score + (part.Value is null || !_isQuestion ? 0 : Margins.OfOwnWords), draft.LeftOut)
            )
            {
                Merge(draft, i, part, beam);
            }
        }

        // In a question, only a value or a table's name tells of a second row of one table.
        score += _weights[Signal.Nodes];
        var isNeedless = _isQuestion && hasTable && part.Value is null && part.Name?.Name is not { Column: null };
        if (isNeedless || draft.Nodes.Length == _setup.MaxMatchSize || !beam.Admits(score, draft.LeftOut))
        {
            return;
        }

        var joins = JoinEstimate.FreeNodes(_version.Graph, draft.Nodes, table, atLeast: draft.Joins - 1);
        score +=
            ((joins - draft.Joins) * _weights[Signal.FreeLinks])
            + (hasTable && _isQuestion ? _weights[DraftFeatures.SecondNode] : 0);
        if (draft.Nodes.Length + 1 + joins <= _setup.MaxNetworkSize && beam.Admits(score, draft.LeftOut))
        {
            DraftNode[] nodes = [.. draft.Nodes, part.AddedTo(new DraftNode(table, null, []))];
            var meaning = draft.Meaning + HashCode.Combine(table) + part.Meaning(null);
            beam.Add(draft with { Nodes = nodes, Done = draft.Done | keywords, Joins = joins, Score = score, Meaning = meaning });
        }
    }

    private void Merge(Draft draft, int place, Part part, Beam beam)
    {
        var node = draft.Nodes[place];
        if (part.Value is { } value && node.Value is not null)
        {
            if (
                !_isQuestion
                || Second(node.Cues.LastOrDefault(cue => cue.Value is not null)?.Value ?? node.Value, value) is not { } second
            )
            {
                return;
            }

            part = new Part(part.Table, part.Keywords, second.Score, null, null, second);
        }

        DraftNode[] nodes = [.. draft.Nodes];
        nodes[place] = part.AddedTo(node);
        beam.Add(
            draft with
            {
                Nodes = nodes,
                Done = draft.Done | part.Keywords,
                Score = draft.Score + part.Score,
                Meaning = draft.Meaning + part.Meaning(node),
            }
        );
    }

    /// <summary>A further value on a node is a condition of its own. Values that one row has together are one candidate already.</summary>
    private CueCandidate? Second(ValueCandidate first, ValueCandidate value)
    {
        var key = (first.Keywords, first.Pieces[^1].Column, value.Keywords, value.Rows);
        if (!_seconds.TryGetValue(key, out var second))
        {
            Features features = [.. value.Features, .. ValueFeatures.OfSecond(first, value, _candidates.Wording)];
            var filter = Filter.AllOf(value.ToValueMatches(_query).Select(match => Words.Of(0, match)));
            var cue = new Cue(CueKind.Condition, value.Keywords.First, _query.TextsOf(value.Keywords)) { Filter = filter };
            var isMasked = value.Pieces.Any(piece => _version.Schema.Tables[piece.Table].Columns[piece.Column].HoldsSecrets);
            _seconds[key] = second = isMasked
                ? null
                : new CueCandidate(value.Table, value.Keywords, [cue], features)
                {
                    Value = value,
                    Signals = value.Signals,
                    Score = _weights.Score(value.Signals) + _weights.Score(features),
                };
        }

        return second;
    }

    private Beam BeamFor(KeywordSet done) =>
        _beams.TryGetValue(done, out var beam)
            ? beam
            : _beams[done] = new Beam(_width, _isQuestion ? _query.All : _query.StopWords, _isQuestion);

    /// <summary>A value, a name or a cue, ready to be placed.</summary>
    private readonly record struct Part(
        int? Table,
        KeywordSet Keywords,
        double Score,
        ValueCandidate? Value,
        SchemaCandidate? Name,
        CueCandidate? Cue
    )
    {
        public DraftNode AddedTo(DraftNode node) =>
            Value is not null ? node with { Value = Value }
            : Name is not null ? node with { Names = [.. node.Names, Name] }
            : node with { Cues = [.. node.Cues, Cue!] };

        /// <summary>What it adds to a draft's meaning. Naming a table that is there, or a column again, adds nothing.</summary>
        public int Meaning(DraftNode? node)
        {
            var name = Name?.Name;
            return Value is not null ? HashCode.Combine(Table, Value.Keywords, Value.Pieces[0].Column, Value.Rows.Length)
                : Cue is not null ? Cue.Meaning
                : name!.Column is null || node?.Names.Any(other => ReferenceEquals(other.Name, name)) == true ? 0
                : HashCode.Combine(Table, name.Column);
        }
    }
}
