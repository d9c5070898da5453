using Lathe.Index.Profiles;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.WordNet;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.ValueMatches;

/// <summary>Weighs each match against the others of the same words: is it a row's name, a mention of one, or a topic?</summary>
internal sealed class Namesakes(IndexReader index, KeywordQuery query, Weights weights, IEnumerable<ValueCandidate> candidates)
{
    // A list of kinds has a key, a name, and perhaps a date or a description.
    private const int MostColumnsOfKinds = 4;

    // Kinds have shorter names than people and titles do.
    private const double WordsOfKind = 1.8;

    private readonly ILookup<KeywordSet, ValueCandidate> _inNames =
        candidates.Where(candidate => IsInName(index.Version.Profile, candidate)).ToLookup(candidate => candidate.Keywords);

    public static bool IsName(SchemaProfile profile, ValueCandidate candidate) =>
        candidate.IsWholeValue && IsInName(profile, candidate);

    public ValueCandidate Weigh(ValueCandidate candidate, KeywordSet namedInSchema)
    {
        var (kinds, signals) = (index.Version.Profile[candidate.Table].Kinds, candidate.Signals);
        foreach (var piece in candidate.Pieces)
        {
            var kind = kinds[piece.Column];

            // A band in a track's composer column is mostly a mention of the artist of that name.
            signals[Signal.NameElsewhere] += kind == ColumnKind.Label && Named(piece.Keywords).Any() ? piece.Keywords.Count : 0;
            signals[Signal.RepeatsName] +=
                kind is ColumnKind.Label or ColumnKind.Code or ColumnKind.Id && RepeatsName(piece) ? 1 : 0;
            signals[Signal.CommonWordInName] +=
                kind == ColumnKind.Name && signals[Signal.Inexact] > 0 && IsCommonWord(piece) ? 1 : 0;
        }

        var isName = IsInName(index.Version.Profile, candidate) && signals[Signal.Inexact] == 0;
        var isKind = isName && signals[Signal.OtherForm] <= 1 && ListsKinds(candidate.Pieces[0]);
        signals[Signal.Topic] = !isKind ? 0 : (candidate.Keywords - namedInSchema).IsEmpty ? -1 : 1;
        signals[Signal.NameAsValue] = (candidate.Keywords - namedInSchema).IsEmpty ? 1 : 0;
        signals[Signal.NamedAfterParent] = isName && candidate.IsWholeValue && IsNamedAfterParent(candidate) ? 1 : 0;
        return candidate with { Signals = signals, Score = weights.Score(signals) };
    }

    private static bool IsInName(SchemaProfile profile, ValueCandidate candidate) =>
        candidate.Pieces.All(piece => profile[piece.Table].Kinds[piece.Column] == ColumnKind.Name);

    private IEnumerable<ValueCandidate> Named(KeywordSet keywords) =>
        _inNames[keywords].Where(candidate => candidate.IsWholeValue);

    private bool RepeatsName(Piece piece) =>
        _inNames[piece.Keywords].Any(name => name.Table == piece.Table && SortedRows.Contains(name.Rows, piece.Rows[0]));

    private bool IsCommonWord(Piece piece) =>
        piece.Keywords.Count == 1 && index.Version.Profile[piece.Table].NamingColumns.Count == 1
        && Lexicon.Shared.NounFrequency(SchemaMatches.NameSplitter.Singular(query.WordAt(piece.Keywords.First))) > 0;

    private bool ListsKinds(Piece piece) =>
        index.Schema.Tables[piece.Table].Columns.Count <= MostColumnsOfKinds
        && !index.Version.Graph.KeysOf(piece.Table).Any()
        && index.Version.Manifest.Tables[piece.Table].Columns[piece.Column].AverageWords < WordsOfKind;

    private bool IsNamedAfterParent(ValueCandidate candidate) =>
        candidate.Rows is [var row]
        && index.Version.Graph.KeysOf(candidate.Table).Any(key => Named(candidate.Keywords).Any(parent =>
            parent.Table == key.Parent && SortedRows.Contains(parent.Rows, index.Join(key).ParentOf(row))));
}
