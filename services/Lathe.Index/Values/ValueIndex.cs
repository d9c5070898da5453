using Lathe.Index.Blocks;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Text;

namespace Lathe.Index.Values;

/// <summary>The paper's Value Index: from a term to the tables, columns and rows that hold it.</summary>
public sealed class ValueIndex
{
    // For more rows than this, or a greater share, it is better to decode the whole postings once and to cache them.
    private const int MostSkippedTo = 2_048;
    private const int LeastRowsSkipped = 2 * SkipWriter.StretchRows;

    private readonly Manifest _manifest;
    private readonly TermDictionary _dictionary;
    private readonly BlockReader _blocks;
    private readonly int[] _tablesSearchedByKey;

    internal ValueIndex(Manifest manifest, TermDictionary dictionary, BlockReader blocks)
    {
        _manifest = manifest;
        _dictionary = dictionary;
        _blocks = blocks;
        _tablesSearchedByKey = [.. Enumerable.Range(0, manifest.Tables.Count).Where(IsSearchedByKey)];
    }

    public Compounds Compounds => field ??= new Compounds(_manifest, _dictionary, _blocks);

    /// <summary>An entry for each column that holds the term, integer keys included.</summary>
    public IReadOnlyList<TermEntry> Find(string term)
    {
        var entries = _dictionary.Find(term);
        return Numbers.TryParseExactly(term, out _)
            ? [.. entries, .. _tablesSearchedByKey.Select(table => FindKey(table, term)).OfType<TermEntry>()]
            : entries;
    }

    public TermEntry? Find(string term, int table, int column) => ColumnOf(table, column).Indexing == ColumnIndexing.Key
        ? FindKey(table, term)
        : _dictionary.Find(term).FirstOrDefault(entry => entry.Table == table && entry.Column == column);

    public Postings PostingsOf(TermEntry entry)
    {
        var column = ColumnOf(entry.Table, entry.Column);
        if (column.Indexing == ColumnIndexing.Key)
        {
            return Postings.OfKey((int)entry.Offset);
        }

        // Keyed by the blob and not by the version, so that only the version that holds this very blob can ask for it.
        object key = new PostingsKey(BlobOf(entry), entry.Offset);
        if (_blocks.Cache.Find<Postings>(key) is { } cached)
        {
            return cached;
        }

        var postings = ReadPostings(entry);
        return _blocks.Cache.Keep(key, postings, postings.Bytes);
    }

    /// <summary>Postings that are complete for the given rows, and may have others. Long ones are skipped through.</summary>
    public Postings PostingsOf(TermEntry entry, int[]? among)
    {
        if (entry.SkipBytes == 0 || among is null || among.Length > Math.Min(MostSkippedTo, entry.Rows / LeastRowsSkipped))
        {
            return PostingsOf(entry);
        }

        var (blob, offset) = (BlobOf(entry), entry.Offset + entry.Length);
        if (_blocks.Cache.Find<Postings>(new PostingsKey(blob, entry.Offset)) is { } whole)
        {
            return whole;
        }

        if (_blocks.Cache.Find<Skips>(new PostingsKey(blob, offset)) is not { } skips)
        {
            skips = new Skips(blob.Read(_blocks, offset, entry.SkipBytes), entry);
            _blocks.Cache.Keep(new PostingsKey(blob, offset), skips, skips.Bytes);
        }

        return skips.Read(blob, _blocks, entry.Offset, among);
    }

    /// <summary>The rows in which a column holds the terms next to each other.</summary>
    /// <param name="among">If set, other rows may be left out.</param>
    public Postings PostingsOf(IReadOnlyList<string> phrase, int table, int column, int[]? among = null)
    {
        if (phrase is [var only] && Compounds.EndingOf(only) is { } word)
        {
            return Postings.Union(Compounds.In(word, table, column).ConvertAll(entry => PostingsOf(entry)));
        }

        var entries = new List<TermEntry>(phrase.Count);
        foreach (var term in phrase)
        {
            if (Find(term, table, column) is not { } entry)
            {
                return Postings.Empty;
            }

            entries.Add(entry);
        }

        if (entries.MinBy(entry => entry.Rows) is not { } rarest)
        {
            return Postings.Empty;
        }

        var fewest = PostingsOf(rarest, among);
        return entries.Select(entry => ReferenceEquals(entry, rarest) ? fewest : PostingsOf(entry, fewest.Rows))
            .Aggregate((start, next) => start.FollowedBy(next));
    }

    internal Postings ReadPostings(TermEntry entry) =>
        Postings.Read(BlobOf(entry).Read(_blocks, entry.Offset, entry.Length), entry.Rows);

    private Blob BlobOf(TermEntry entry) =>
        ColumnOf(entry.Table, entry.Column).Postings ?? throw BlockReader.Damaged("a term is in a column without postings");

    private bool IsSearchedByKey(int table) =>
        _manifest.Tables[table].Columns.Any(column => column.Indexing == ColumnIndexing.Key);

    private ColumnEntry ColumnOf(int table, int column) =>
        _manifest.Tables.ElementAtOrDefault(table)?.Columns.ElementAtOrDefault(column)
        ?? throw BlockReader.Damaged("a term is in an unknown column");

    // A key has no postings, so its entry carries the row itself as the offset.
    private TermEntry? FindKey(int table, string term) =>
        Numbers.TryParseExactly(term, out var key) && new RowKeys(_manifest.Tables[table].Keys, _blocks).Find(key) is { } row
            ? new TermEntry(term, table, _manifest.Schema.Tables[table].Key[0], 1, row, 0, Writing.LowerCase, [])
            : null;

    private sealed record PostingsKey(Blob Blob, long Offset);
}
