using Lathe.Index.Rows;
using Lathe.Matcher.Queries;

namespace Lathe.Matcher.ValueMatches;

/// <summary>Finds, in one column, each run of keywords that some row holds together.</summary>
internal sealed class PieceFinder(KeywordQuery query, IEnumerable<Hit> hits, WorkBudget budget)
{
    // A longer run whose rows are the same as those of a run around it is no reading of its own.
    private const int ShortRun = 2;
    private const int MostPieces = 1_000;

    // A stop word in more rows than this is too costly to try as a run of its own, and only leads the words after it.
    private const int MostRowsOfLoneStopWord = 100_000;

    private readonly ILookup<int, Hit> _hitsAt = hits.ToLookup(hit => hit.Form.Keywords.First);
    private readonly List<Piece> _pieces = [];

    /// <param name="withStopWords">Also find the runs that include their function words.</param>
    public IEnumerable<Piece> Find(bool withStopWords)
    {
        foreach (var hit in _hitsAt.SelectMany(group => group).Where(hit => !hit.Form.OnlyContinues))
        {
            var isStopWord = (hit.Form.Keywords - query.StopWords).IsEmpty;
            if (!isStopWord)
            {
                Extend(Start(hit), takesStopWords: false);
            }

            if (withStopWords && isStopWord && hit.RowCount > MostRowsOfLoneStopWord && query.StopWords != query.All)
            {
                Lead(hit);
            }
            else if (withStopWords && !query.StopWords.IsEmpty && (!isStopWord || CanLead(hit)))
            {
                Extend(Start(hit), takesStopWords: true);
            }
        }

        return _pieces.Where(piece =>
            (piece.Keywords - query.StopWords).Count <= ShortRun || !_pieces.Exists(other => Subsumes(other, piece)));
    }

    private static Piece Start(Hit hit) => new([hit], hit.Form.Keywords, hit.Postings.Rows);

    // Spares loading a stop word's long postings where it could only stand alone among other words.
    private bool CanLead(Hit hit) =>
        _hitsAt.Contains(hit.Form.Keywords.Last + 1) || !FunctionWords.IsGlue(query, hit.Form.Keywords.First);

    private void Lead(Hit stopWord)
    {
        foreach (var hit in _hitsAt[stopWord.Form.Keywords.Last + 1])
        {
            if (_pieces.Count < MostPieces && budget.TrySpend(Math.Min(stopWord.RowCount, hit.RowCount))
                && SortedRows.Intersect(hit.Postings.Rows, stopWord.Among(hit.Postings.Rows).Rows) is { Length: > 0 } rows)
            {
                Extend(new Piece([stopWord, hit], stopWord.Form.Keywords | hit.Form.Keywords, rows), takesStopWords: true);
            }
        }
    }

    private void Extend(Piece piece, bool takesStopWords)
    {
        if (!takesStopWords || piece.Keywords.Overlaps(query.StopWords))
        {
            _pieces.Add(piece);
        }

        var next = piece.Keywords.Last + 1;
        while (!takesStopWords && next < query.Count - 1 && query[next].IsStopWord)
        {
            next++;
        }

        foreach (var hit in _hitsAt[next])
        {
            var isStopWord = (hit.Form.Keywords - query.StopWords).IsEmpty;
            if ((isStopWord && !takesStopWords) || _pieces.Count >= MostPieces
                || !budget.TrySpend(Math.Min(piece.Rows.Length, hit.RowCount)))
            {
                continue;
            }

            if (SortedRows.Intersect(piece.Rows, hit.Among(piece.Rows).Rows) is { Length: > 0 } rows)
            {
                Extend(new Piece([.. piece.Hits, hit], piece.Keywords | hit.Form.Keywords, rows), takesStopWords);

                // A long run takes each word in its first form that fits, or the choices would multiply.
                if (piece.Hits.Count > ShortRun)
                {
                    return;
                }
            }
        }
    }

    private bool Subsumes(Piece longer, Piece piece) =>
        longer.Rows.Length == piece.Rows.Length
        && (piece.Keywords - longer.Keywords).IsEmpty
        && (longer.Keywords - piece.Keywords - query.StopWords).Count > 1;
}
