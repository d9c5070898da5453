using Lathe.Index.Blocks;
using Lathe.Index.Values;
using Lathe.Index.Versions;

namespace Lathe.Index.Tenants;

/// <summary>Turns the whole index's entries into a view's. It puts the spellings of each term together again.</summary>
/// <param name="rows">For each table, the view's rows.</param>
internal sealed class ViewTerms(IndexVersion whole, OwnRows[] rows, BlockSink sink)
{
    // Postings this long are likely to be wanted for other tenants too.
    private const int RowsWorthCaching = 256;

    private readonly Dictionary<(int Table, int Column), ViewColumn> _columns = [];

    public IEnumerable<TermEntry> Entries(IEnumerable<TermEntry> stored)
    {
        var term = "";
        var pending = new List<ViewColumn>();
        foreach (var entry in stored)
        {
            if (SpelledTerm.TermOf(entry.Term) is var next && next != term)
            {
                foreach (var finished in Finish(term, pending))
                {
                    yield return finished;
                }

                term = next;
            }

            if (!whole.Schema.RowPolicy!.Owns(entry.Table))
            {
                yield return entry;
            }
            else if (rows[entry.Table].Rows.Length > 0)
            {
                var postings = entry.Rows < RowsWorthCaching ? whole.Values.ReadPostings(entry) : whole.Values.PostingsOf(entry);
                pending.Add(ColumnOf(entry.Table, entry.Column));
                pending[^1].Add(SpelledTerm.Parse(entry.Term), postings);
            }
        }

        foreach (var finished in Finish(term, pending))
        {
            yield return finished;
        }
    }

    /// <summary>An owned column's postings and statistics, once all the entries have been read.</summary>
    public ColumnEntry Column(int table, int column) =>
        whole.Manifest.Tables[table].Columns[column] is var entry && entry.Indexing == ColumnIndexing.Terms
            ? ColumnOf(table, column).Finish(entry)
            : entry;

    private static List<TermEntry> Finish(string term, List<ViewColumn> pending)
    {
        // A column that is there twice has nothing left the second time.
        var entries = new List<TermEntry>();
        foreach (var column in pending)
        {
            if (column.EndTerm(term) is { } entry)
            {
                entries.Add(entry);
            }
        }

        pending.Clear();
        return entries;
    }

    private ViewColumn ColumnOf(int table, int column) => _columns.TryGetValue((table, column), out var known)
        ? known
        : _columns[(table, column)] = new ViewColumn(table, column, rows[table], sink);
}
