using Lathe.Index.Rows;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Ranking;

/// <summary>The rows of a value-keyword match, and how well each fits it.</summary>
public sealed class MatchedRows(IndexReader index, int table, IReadOnlyList<CellMatch> cells, int[] rows)
{
    private const float MostPopularity = 10;

    // Past these, the best rows are sought among the first only. That can cost order, but never a row.
    private const int MostSized = 60_000;
    private const int MostWeighed = 4_000;

    /// <summary>More than any two rows that spell the words alike can differ by.</summary>
    private const double AsTyped = 1_000;

    private readonly IReadOnlyList<Column> _columns = index.Schema.Tables[table].Columns;

    public int[] Rows => rows;

    private List<Words> Words { get; init; } = [];

    /// <summary>The rows that spell the words as they were typed. Empty if all do.</summary>
    private int[] Typed => field ??=
        Words.Aggregate(rows, (some, words) => TypedSpelling.RowsAmong(some, index.Version.Values, table, words)) is var typed
        && typed.Length < rows.Length ? typed : [];

    /// <summary>The words that say which row is meant, as a year or an amount does not.</summary>
    public int PointingWords { get; } =
        cells
            .Where(cell => index.Version.Profile[table].Kinds[cell.Column] is not (ColumnKind.Date or ColumnKind.Number))
            .Sum(cell => cell.Words);

    public static MatchedRows Of(IndexReader index, int table, List<Words> words)
    {
        // The rarest phrase goes first, so that the postings of common ones are read only where it is.
        var values = index.Version.Values;
        var postings = words.ConvertAll(some => new Postings[some.Phrases.Count]);
        var phrases = words
            .SelectMany((some, cell) => some.Phrases.Select((terms, place) => (terms, some.Column.Column, cell, place)))
            .OrderBy(phrase => phrase.terms.Min(term => values.Find(term, table, phrase.Column)?.Rows));
        int[]? rows = null;
        foreach (var (terms, column, cell, place) in phrases)
        {
            var found = postings[cell][place] = values.PostingsOf(terms, table, column, rows);
            rows = rows is null ? found.Rows : SortedRows.Intersect(rows, found.Rows);
        }

        List<CellMatch> cells = [.. words.Zip(postings, (some, own) => new CellMatch(some.Column.Column, some.Phrases, own))];
        return new MatchedRows(index, table, cells, rows!) { Words = words };
    }

    /// <summary>The rows whose cells hold the words and nothing else.</summary>
    public int[] WholeCells() => cells.Aggregate(rows, (whole, cell) => cell.WholeCells(whole));

    public Signals Measure(int row)
    {
        // Counted by the word, so that cutting a query into more nodes earns nothing.
        var signals = Signals.Of(Signal.Popularity, PointingWords * Math.Min(MostPopularity, index.Popularity(table, row)));
        for (var i = 0; i < cells.Count; i++)
        {
            // The other items of a list say nothing against the one that was typed.
            var uncovered = signals[Signal.Uncovered];
            cells[i].Measure(row, ref signals);
            if (_columns[cells[i].Column] is { Type: ColumnType.Json, JsonKey: not null })
            {
                signals[Signal.Uncovered] = uncovered;
            }
        }

        return signals;
    }

    /// <summary>What the rows are ordered by.</summary>
    public double Fit(int row, Weights weights) => weights.Score(Measure(row)) + (SortedRows.Contains(Typed, row) ? AsTyped : 0);

    /// <summary>Up to <paramref name="count"/> of the given rows that fit best, best first.</summary>
    public int[] Best(int[] among, int count, Weights weights)
    {
        var best = among.Length <= count ? [.. among]
            : Typed.Length > 0 && SortedRows.Intersect(among, Typed) is [_, ..] typed ? Shortlist(typed, count)
            : Shortlist(among, count);
        if (best.Length > 1)
        {
            var order = Array.ConvertAll(best, row => (-Fit(row, weights), row));
            Array.Sort(order, best);
        }

        return best;
    }

    // Measuring a row takes several searches, so the many are first cut down by what is at hand: short cells, then popularity.
    private int[] Shortlist(int[] among, int count)
    {
        var sizes = CellSizes(among);
        Span<int> rowsOfSize = stackalloc int[byte.MaxValue + 1];
        foreach (var size in sizes)
        {
            rowsOfSize[size]++;
        }

        var (largest, smaller) = (0, 0);
        while (largest < byte.MaxValue && smaller + rowsOfSize[largest] < count)
        {
            smaller += rowsOfSize[largest++];
        }

        var shortlist = new PriorityQueue<int, float>(count + 1);
        var weighed = 0;
        for (var i = 0; i < sizes.Length; i++)
        {
            if (sizes[i] < largest || (sizes[i] == largest && weighed++ < MostWeighed))
            {
                var merit = index.Popularity(table, among[i]) - sizes[i];
                if (shortlist.Count < count)
                {
                    shortlist.Enqueue(among[i], merit);
                }
                else
                {
                    shortlist.EnqueueDequeue(among[i], merit);
                }
            }
        }

        return [.. shortlist.UnorderedItems.Select(item => item.Element)];
    }

    private byte[] CellSizes(int[] among)
    {
        var postings = cells[0].Postings[0];
        var isWhole = among.Length == postings.Rows.Length;
        var sizes = new byte[Math.Min(among.Length, MostSized)];
        for (int i = 0, at = 0; i < sizes.Length; i++)
        {
            at = isWhole ? i : SortedRows.Seek(postings.Rows, at, among[i]);
            sizes[i] = postings.CellSizeAt(at);
        }

        return sizes;
    }
}
