using Lathe.Matcher.Queries;
using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Ranking;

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
    // Many query matches share one candidate.
    private IReadOnlyList<ValueMatch>? _valueMatches;
    private IReadOnlyList<Correction>? _corrections;

    public int Table => Pieces[0].Table;

    /// <summary>Observed only in a question.</summary>
    public Features Features { get; init; } = [];

    /// <summary>Its words, as typed, are all that one short text or one name holds.</summary>
    public bool IsWholeValue => Signals[Signal.Inexact] == 0 && Signals[Signal.Pieces] == 1 && Signals[Signal.HalfName] == 0
        && Signals[Signal.InProse] == 0 && Pieces.All(piece => piece.Hits.All(hit => hit.Form.Correction is null));

    /// <summary>For each column, its hits in the query's order.</summary>
    public List<List<Hit>> Cells { get; } = ByColumn(Pieces);

    public static HashSet<KeywordSet> WholeValuesOf(IEnumerable<ValueCandidate> candidates) =>
        [.. candidates.Where(candidate => candidate.IsWholeValue).Select(candidate => candidate.Keywords)];

    public IReadOnlyList<ValueMatch> ToValueMatches(KeywordQuery query) =>
        _valueMatches ??= Cells.ConvertAll(cell => new ValueMatch(
            cell[0].Column,
            cell.ConvertAll(hit => hit.Form.Phrase),
            query.TextsOf(Hit.KeywordsOf(cell)))
        {
            Position = cell[0].Form.Keywords.First,
        });

    public IReadOnlyList<Correction> Corrections(KeywordQuery query) =>
        _corrections ??= [
            .. from hit in Cells.SelectMany(cell => cell)
            where hit.Form.Correction is not null
            select new Correction(
                string.Join(' ', query.TextsOf(hit.Form.Keywords)),
                string.Join(' ', hit.Form.Phrase),
                hit.Form.Correction!.Value),
        ];

    private static List<List<Hit>> ByColumn(IReadOnlyList<Piece> pieces)
    {
        if (pieces is [var only])
        {
            return [[.. only.Hits]];
        }

        var inOrder = pieces.SelectMany(piece => piece.Hits).OrderBy(hit => hit.Form.Keywords.First);
        return [.. inOrder.GroupBy(hit => hit.Column, (_, hits) => hits.ToList())];
    }
}
