using System.Runtime.InteropServices;
using Lathe.Index.Blocks;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>Collects one column's postings, spellings and statistics.</summary>
internal sealed class ColumnBuilder(Table table, Column column, bool knowsUnicodeWords)
{
    private readonly Dictionary<string, TermBuilder> _terms = new(StringComparer.Ordinal);
    private readonly SqlWords _sqlWords = new(knowsUnicodeWords);
    private readonly ColumnStatistics _statistics = new();
    private readonly Tokenizer _tokenizer = new();
    private bool _isIrregular;

    public Column Column => column;

    /// <summary>The column's dictionary entries in order, once it is finished.</summary>
    public IReadOnlyList<TermEntry> Terms { get; private set; } = [];

    public void Add(int row, ReadOnlySpan<char> cell)
    {
        _isIrregular |= !CellText.Tokenize(_tokenizer, column.Type, cell);
        if (_tokenizer.Words.IsEmpty)
        {
            return;
        }

        var isText = column.Type == ColumnType.Text;
        var isDelicate = isText && _sqlWords.Examine(cell, _tokenizer);
        var size = CellText.Size(_tokenizer);
        var terms = _terms.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (ref readonly var token in _tokenizer.Tokens)
        {
            var term = _tokenizer.TermOf(token);
            ref var builder = ref CollectionsMarshal.GetValueRefOrAddDefault(terms, term, out _);
            builder.Add(row, size, token);
            builder.Spell(
                term,
                column.Type is ColumnType.Integer or ColumnType.Decimal ? term : cell.Slice(token.Start, token.Length));
            if (isText && (token.Is(TokenTraits.Alias) || (isDelicate && !_sqlWords.IsOneWord(cell, token))))
            {
                builder.MarkInexactInSql();
            }
        }

        _statistics.Add(cell, _tokenizer);
    }

    public ColumnEntry Finish(int rows, BlockSink sink)
    {
        var terms = _terms.Keys.ToArray();
        var builders = _terms.Values.ToArray();
        _terms.Clear();
        _terms.TrimExcess();
        Array.Sort(terms, builders, StringComparer.Ordinal);

        var blob = new BlobWriter(sink);
        var entries = new List<TermEntry>(terms.Length);
        for (var i = 0; i < terms.Length; i++)
        {
            var (term, builder) = (terms[i], builders[i]);
            if (_sqlWords.IsDecoy(term))
            {
                builder.MarkInexactInSql();
            }

            entries.Add(builder.Finish(term, table.Id, column.Id, blob));
        }

        Terms = entries;
        return _statistics.ToEntry(rows) with { Postings = blob.Finish(), IsIrregular = _isIrregular };
    }
}
