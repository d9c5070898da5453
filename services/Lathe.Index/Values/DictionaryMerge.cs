using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Index.Values;

/// <summary>Merges the columns' sorted terms into one dictionary, and on the way sums up the paper's norms.</summary>
public sealed class DictionaryMerge(DatabaseSchema schema, IReadOnlyList<TableEntry> tables)
{
    private readonly Iaf _iaf = new(schema, tables);
    private readonly double[][] _squares = [.. tables.Select(table => new double[table.Columns.Count])];

    /// <summary>For <see cref="Manifest.LongWords"/>, once the dictionary is written.</summary>
    public IReadOnlyList<IReadOnlyList<BlockId>>? LongWords { get; private set; }

    public IReadOnlyList<DictionaryPage> Write(
        IEnumerable<IEnumerable<TermEntry>> columns,
        BlockSink sink,
        CancellationToken cancellation)
    {
        var heads = new PriorityQueue<IEnumerator<TermEntry>, string>(StringComparer.Ordinal);
        foreach (var column in columns)
        {
            Advance(heads, column.GetEnumerator());
        }

        var (writer, longWords) = (new TermDictionaryWriter(sink), new LongWords(sink));
        var entries = new List<TermEntry>();
        while (heads.TryPeek(out _, out var term))
        {
            cancellation.ThrowIfCancellationRequested();
            entries.Clear();
            while (heads.TryPeek(out var column, out var next) && next == term)
            {
                entries.Add(column.Current);
                Advance(heads, heads.Dequeue());
            }

            entries.Sort((a, b) => (a.Table, a.Column).CompareTo((b.Table, b.Column)));
            writer.Add(entries);
            longWords.Add(term);
            AddToNorms(entries);
        }

        var pages = writer.Finish();
        LongWords = pages.Count > Compounds.MostPagesRead ? longWords.Finish() : null;
        return pages;
    }

    public double NormOf(int table, int column)
    {
        if (tables[table].Columns[column].Indexing != ColumnIndexing.Key)
        {
            return Math.Sqrt(_squares[table][column]);
        }

        // Keys are not in the dictionary, so each counts as a term that occurs once, and in this attribute alone.
        return Math.Sqrt(tables[table].Rows) * _iaf.OfTermIn(attributes: 1);
    }

    private void AddToNorms(List<TermEntry> entries)
    {
        if (StopWords.Contains(entries[0].Term))
        {
            return;
        }

        var iaf = _iaf.Of(entries);
        foreach (var entry in entries)
        {
            _squares[entry.Table][entry.Column] += entry.Rows * iaf * entry.Rows * iaf;
        }
    }

    private static void Advance(PriorityQueue<IEnumerator<TermEntry>, string> heads, IEnumerator<TermEntry> column)
    {
        if (column.MoveNext())
        {
            heads.Enqueue(column, column.Current.Term);
        }
        else
        {
            column.Dispose();
        }
    }
}
