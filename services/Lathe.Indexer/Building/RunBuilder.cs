using System.Runtime.InteropServices;
using Lathe.Index.Blocks;
using Lathe.Index.Tenants;
using Lathe.Indexer.Building.Spilling;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>Collects the postings, spellings and statistics of a stretch of one column's rows.</summary>
/// <param name="isOwned">The rows belong to tenants, so each way to write a term is a <see cref="SpelledTerm"/>.</param>
internal sealed class RunBuilder(Column column, bool knowsUnicodeWords, bool isOwned, ColumnStatistics statistics)
{
    private readonly Dictionary<string, TermBuilder> _terms = new(StringComparer.Ordinal);
    private readonly SqlWords _sqlWords = new(knowsUnicodeWords);
    private readonly Tokenizer _tokenizer = new();
    private bool _isIrregular;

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
            var spelling = column.Type is ColumnType.Integer or ColumnType.Decimal ? term : cell.Slice(token.Start, token.Length);
            var isInexact = isText && (token.Is(TokenTraits.Alias) || (isDelicate && !_sqlWords.IsOneWord(cell, token)));
            if (isOwned)
            {
                Add(TermBuilder.Spelled(term, spelling, token, isInexact), row, size, token);
                continue;
            }

            ref var builder = ref CollectionsMarshal.GetValueRefOrAddDefault(terms, term, out _);
            builder.Add(row, size, token);
            builder.Spell(term, spelling);
            if (isInexact)
            {
                builder.MarkInexactInSql();
            }
        }

        foreach (var decoy in isOwned ? _sqlWords.TakeDecoys() : [])
        {
            Add(SpelledTerm.Decoy(decoy), row, size, token: default);
        }

        statistics.Add(cell, _tokenizer);
    }

    public TermRun Finish(Scratch scratch)
    {
        // A decoy may be a term of another run, so it is passed on even without rows.
        foreach (var decoy in _sqlWords.TakeDecoys())
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_terms, decoy, out _).MarkInexactInSql();
        }

        var terms = _terms.Keys.ToArray();
        terms.AsSpan().Sort(string.CompareOrdinal);
        var spool = new RecordSpool(scratch);
        var head = default(ByteWriter);
        foreach (var term in terms)
        {
            CollectionsMarshal.GetValueRefOrNullRef(_terms, term).Spill(term, spool, ref head);
        }

        return new TermRun(spool.Finish(), statistics, _isIrregular);
    }

    private void Add(SpelledTerm term, int row, byte cellSize, in Token token) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_terms, term.ToString(), out _).Add(row, cellSize, token);
}
