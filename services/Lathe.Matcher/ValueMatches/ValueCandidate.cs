using Lathe.Index.Matches;
using Lathe.Index.Scoring;
using Lathe.Matcher.Queries;

namespace Lathe.Matcher.ValueMatches;

/// <summary>Neighbouring keywords that some rows hold together in one column.</summary>
internal sealed record Piece(IReadOnlyList<Hit> Hits, KeywordSet Keywords, int[] Rows)
{
    public int Table => Hits[0].Table;

    public int Column => Hits[0].Column;
}

/// <summary>A value-keyword match under the evidence ranking: the rows that hold these pieces, whatever else they hold.</summary>
/// <param name="Signals">Those of its best row, and of the forms of its words.</param>
/// <param name="Score">Its worth as a node of its own.</param>
internal sealed record ValueCandidate(IReadOnlyList<Piece> Pieces, KeywordSet Keywords, int[] Rows, Signals Signals, double Score)
{
    public int Table => Pieces[0].Table;

    /// <summary>Its words, as typed, are all that one short text or one name holds.</summary>
    public bool IsWholeValue => Signals[Signal.Inexact] == 0 && Signals[Signal.Pieces] == 1 && Signals[Signal.HalfName] == 0
        && Signals[Signal.InProse] == 0 && Pieces.All(piece => piece.Hits.All(hit => hit.Form.Correction is null));

    public IEnumerable<Hit> Hits => Pieces.SelectMany(piece => piece.Hits).OrderBy(hit => hit.Form.Keywords.First);

    public static HashSet<KeywordSet> WholeValuesOf(IEnumerable<ValueCandidate> candidates) =>
        [.. candidates.Where(candidate => candidate.IsWholeValue).Select(candidate => candidate.Keywords)];

    public IReadOnlyList<ValueMatch> ToValueMatches(KeywordQuery query) =>
    [
        .. Hits.GroupBy(hit => hit.Column).Select(column => new ValueMatch(
            column.Key,
            [.. column.Select(hit => hit.Form.Phrase)],
            [.. column.SelectMany(hit => query.TextsOf(hit.Form.Keywords))])),
    ];

    public IEnumerable<Correction> Corrections(KeywordQuery query) =>
        from hit in Hits
        where hit.Form.Correction is not null
        select new Correction(string.Join(' ', query.TextsOf(hit.Form.Keywords)), string.Join(' ', hit.Form.Phrase), hit.Form.Correction!.Value);
}
