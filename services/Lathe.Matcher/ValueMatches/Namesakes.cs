using Lathe.Index.Profiles;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.ValueMatches;

/// <summary>The rows whose whole name is in the query, and what they say against other matches of the same words.</summary>
internal sealed class Namesakes(IndexReader index, Weights weights, IEnumerable<ValueCandidate> candidates)
{
    private readonly ILookup<KeywordSet, ValueCandidate> _named =
        candidates.Where(candidate => IsName(index.Version.Profile, candidate)).ToLookup(candidate => candidate.Keywords);

    public static bool IsName(SchemaProfile profile, ValueCandidate candidate) =>
        candidate.IsWholeValue && candidate.Pieces.All(piece => profile[piece.Table].Kinds[piece.Column] == ColumnKind.Name);

    public ValueCandidate Weigh(ValueCandidate candidate)
    {
        // A band in a track's composer column is mostly a mention of the artist of that name.
        var kinds = index.Version.Profile[candidate.Table].Kinds;
        var mentions = candidate.Pieces
            .Where(piece => kinds[piece.Column] == ColumnKind.Label && _named.Contains(piece.Keywords))
            .Sum(piece => piece.Keywords.Count);
        var isNamedAfterParent = IsNamedAfterParent(candidate);
        if (mentions == 0 && !isNamedAfterParent)
        {
            return candidate;
        }

        var signals = candidate.Signals;
        signals[Signal.NameElsewhere] = mentions;
        signals[Signal.NamedAfterParent] = isNamedAfterParent ? 1 : 0;
        return candidate with { Signals = signals, Score = weights.Score(signals) };
    }

    private bool IsNamedAfterParent(ValueCandidate candidate) =>
        candidate.Rows is [var row] && IsName(index.Version.Profile, candidate)
        && index.Version.Graph.KeysOf(candidate.Table).Any(key => _named[candidate.Keywords].Any(parent =>
            parent.Table == key.Parent && SortedRows.Contains(parent.Rows, index.Join(key).ParentOf(row))));
}
