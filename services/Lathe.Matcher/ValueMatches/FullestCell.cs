using Lathe.Index.Rows;
using Lathe.Matcher.Queries;
using Lathe.Ranking;

namespace Lathe.Matcher.ValueMatches;

/// <summary>For a text that is recalled only roughly, finds the cell of a column that holds the most of its words.</summary>
internal static class FullestCell
{
    private const int FewestWords = 4;

    public static Piece? Find(KeywordQuery query, IEnumerable<Hit> column, int tableRows, WorkBudget budget)
    {
        var hits = column
            .Where(hit => hit.Form is { Correction: null, Keywords.Count: 1 } && !hit.Form.Keywords.Overlaps(query.StopWords))
            .DistinctBy(hit => hit.Form.Keywords)
            .ToList();
        if (hits.Count <= FewestWords || !budget.TrySpend(hits.Sum(hit => hit.Postings.Rows.Length) / 8))
        {
            return null;
        }

        var wordsInRow = new byte[tableRows];
        var fullest = 0;
        foreach (var hit in hits)
        {
            foreach (var row in hit.Postings.Rows)
            {
                fullest = ++wordsInRow[row] > wordsInRow[fullest] ? row : fullest;
            }
        }

        var held = hits.FindAll(hit => SortedRows.Contains(hit.Postings.Rows, fullest));
        return held.Count < FewestWords ? null : new Piece(
            held,
            Hit.KeywordsOf(held),
            held.Select(hit => hit.Postings.Rows).OrderBy(rows => rows.Length).Aggregate(SortedRows.Intersect));
    }
}
