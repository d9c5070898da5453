using Lathe.Index.Profiles;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.ValueMatches;

/// <summary>
/// The evidence ranking's counterpart of VKMGen: pieces, and the pieces of one table that a row holds together.
/// </summary>
internal sealed class ValueCandidates(IndexReader index, KeywordQuery query, Weights weights, WorkBudget budget)
{
    private const int RowsMeasured = 8;
    private const int PiecesCombined = 24;
    private const int LongText = 15;
    private const int MostPieces = 4;
    private const int KeptForSameWords = 32;

    // A middle name or a nickname says a little less than half a name does.
    private const float OtherName = 1.1f;

    private readonly SchemaProfile _profile = index.Version.Profile;
    private readonly WordSignals _words = new(index.Version, query);

    /// <param name="named">The keywords that are names in the schema too.</param>
    public List<ValueCandidate> From(List<Hit> hits, KeywordSet named)
    {
        var candidates = new List<ValueCandidate>();
        foreach (var table in hits.GroupBy(hit => hit.Table))
        {
            var singles = table.GroupBy(hit => hit.Column).SelectMany(InColumn).ToList();
            candidates.AddRange(singles);

            var promising = singles
                .OrderByDescending(single => single.Score / single.Keywords.Count)
                .Take(PiecesCombined)
                .ToList();
            foreach (var (position, single) in promising.Index())
            {
                Combine(single, promising, position + 1, candidates);
            }
        }

        var namesakes = new Namesakes(index, query, weights, candidates);
        return
        [
            .. candidates.Select(candidate => namesakes.Weigh(candidate, named)).GroupBy(candidate => candidate.Keywords)
                .SelectMany(rivals => rivals.OrderByDescending(candidate => candidate.Score).Take(KeptForSameWords)),
        ];
    }

    // In "manager of nancy", Nancy is not the row whose title is Manager.
    private bool FollowsOf(Piece piece, KeywordSet keywords) => piece.Keywords.First > keywords.First
        && !keywords.Contains(piece.Keywords.First - 1) && query[piece.Keywords.First - 1].Joined == "of";

    // Of an order's dates, the first is the one that a bare year means.
    private bool IsLaterDate(Piece piece) =>
        KindOf(piece) == ColumnKind.Date && _profile[piece.Table].Kinds.Take(piece.Column).Contains(ColumnKind.Date);

    private ColumnKind KindOf(Piece piece) => _profile[piece.Table].Kinds[piece.Column];

    private IEnumerable<ValueCandidate> InColumn(IGrouping<int, Hit> column)
    {
        // Long texts hold every stop word, so there they would prove nothing.
        var isOnlyStopWords = query.StopWords == query.All;
        var table = column.First().Table;
        var withStopWords = isOnlyStopWords || index.Version.Manifest.Tables[table].Columns[column.Key].AverageWords < LongText;
        var isProse = _profile[table].Kinds[column.Key] == ColumnKind.Prose;
        var fullest = isProse ? FullestCell.Find(query, column, index.RowCount(table), budget) : null;
        var pieces = new PieceFinder(query, column, budget).Find(withStopWords);
        foreach (var piece in fullest is null ? pieces : pieces.Where(run => run.Keywords != fullest.Keywords).Append(fullest))
        {
            var candidate = Measure([piece], piece.Keywords, piece.Rows);
            var isStopWords = (piece.Keywords - query.StopWords).IsEmpty;
            var isOutOfPlace = piece.Keywords.Overlaps(query.StopWords) && candidate.Signals[Signal.Scattered] >= 1;
            var isMereStopWords = isStopWords && candidate.Signals[Signal.Inexact] > 0;
            if (piece.Keywords == query.All || !(isOutOfPlace || isMereStopWords))
            {
                yield return candidate;
            }
        }
    }

    private void Combine(ValueCandidate start, List<ValueCandidate> singles, int from, List<ValueCandidate> candidates)
    {
        for (var i = from; i < singles.Count && start.Pieces.Count < MostPieces; i++)
        {
            var piece = singles[i].Pieces[0];
            var isRunAlready = start.Pieces.Any(other =>
                other.Column == piece.Column && query.AreNeighbours(other.Keywords, piece.Keywords));
            var isTaken = isRunAlready || start.Keywords.Overlaps(piece.Keywords);
            if (isTaken || !budget.TrySpend(Math.Min(start.Rows.Length, piece.Rows.Length)))
            {
                continue;
            }

            if (SortedRows.Intersect(start.Rows, piece.Rows) is { Length: > 0 } rows)
            {
                var combined = Measure([.. start.Pieces, piece], start.Keywords | piece.Keywords, rows);
                candidates.Add(combined);
                Combine(combined, singles, i + 1, candidates);
            }
        }
    }

    private ValueCandidate Measure(Piece[] pieces, KeywordSet keywords, int[] rows)
    {
        var table = pieces[0].Table;
        var candidate = new ValueCandidate(pieces, keywords, rows, default, 0);
        var cells = candidate.Cells.ConvertAll(hits => new CellMatch(
            hits[0].Column,
            hits.ConvertAll(hit => hit.Form.Phrase),
            [.. hits.Select(hit => hit.Among(rows))]));
        var matched = new MatchedRows(index, table, cells, rows);
        var signals = matched.Measure(matched.Best(rows, RowsMeasured, weights)[0]);
        foreach (var piece in pieces)
        {
            foreach (var hit in piece.Hits)
            {
                if (hit.Form.Cost is var (signal, value))
                {
                    signals[signal] += value;
                }
            }

            _words.Measure(piece, ref signals);
            var kindOfColumn = ColumnSignals.Of(_profile[table], piece.Column);
            if (kindOfColumn is { } kind && (kind != Signal.InCode || signals[Signal.Inexact] > 0))
            {
                signals[kind]++;
            }
        }

        var naming = _profile[table].NamingColumns;
        var nameParts = naming.Count > 1 ? naming.Count(column => pieces.Any(piece => piece.Column == column)) : 0;
        signals[Signal.Pieces] = pieces.Length - Math.Max(0, nameParts - 1);
        signals[Signal.Centrality] = _profile[table].Centrality * matched.PointingWords;
        signals[Signal.Apart] =
            (query.AreNeighbours(keywords, keywords) ? 0 : 1) + (pieces.Any(piece => FollowsOf(piece, keywords)) ? 3 : 0);
        var namesRow = signals[Signal.OtherForm] < 1 && pieces.Any(piece => KindOf(piece) == ColumnKind.Name);
        signals[Signal.PopularMention] = namesRow ? 0 : signals[Signal.Popularity];
        var isQuotation = pieces is [var only] && KindOf(only) == ColumnKind.Prose && signals[Signal.Scattered] < 1;
        signals[Signal.LongPhrase] = isQuotation ? Math.Max(0, (keywords - query.StopWords).Count - 2) : 0;
        signals[Signal.LaterDate] = pieces.Count(IsLaterDate);
        var isOtherName = naming.Count > 1 && nameParts == 0 && pieces.Any(piece => KindOf(piece) == ColumnKind.Name);
        signals[Signal.HalfName] = isOtherName ? OtherName : nameParts == 1 ? 1 : 0;
        return candidate with { Signals = signals, Score = weights.Score(signals) };
    }
}
