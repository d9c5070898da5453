using Lathe.Index.Rows;
using Lathe.Matcher.Queries;
using Lathe.Ranking;

namespace Lathe.Matcher.ValueMatches;

/// <summary>For a text that is recalled only roughly, finds the cell of a column that holds the most of its words.</summary>
internal static class FullestCell
{
    private const int FewestWords = 4;

    // Words are counted for so many rows at a time, whose counts stay in the processor's cache.
    private const int WindowRows = 1 << 18;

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

        var fullest = Fullest(hits.ConvertAll(hit => hit.Postings.Rows), tableRows);
        var held = hits.FindAll(hit => SortedRows.Contains(hit.Postings.Rows, fullest));
        return held.Count < FewestWords ? null : new Piece(
            held,
            Hit.KeywordsOf(held),
            held.Select(hit => hit.Postings.Rows).OrderBy(rows => rows.Length).Aggregate(SortedRows.Intersect));
    }

    private static int Fullest(List<int[]> lists, int tableRows)
    {
        var (words, places) = (new byte[Math.Min(tableRows, WindowRows)], new int[lists.Count]);
        var (fullest, most) = (0, 0);
        for (long start = 0; start < tableRows; start += WindowRows)
        {
            Array.Clear(words);
            for (var list = 0; list < lists.Count; list++)
            {
                var (rows, at) = (lists[list], places[list]);
                for (; at < rows.Length && rows[at] < start + WindowRows; at++)
                {
                    (fullest, most) = ++words[rows[at] - start] > most ? (rows[at], most + 1) : (fullest, most);
                }

                places[list] = at;
            }
        }

        return fullest;
    }
}
