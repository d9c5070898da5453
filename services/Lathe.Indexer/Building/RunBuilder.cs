using System.Runtime.CompilerServices;
using Lathe.Index.Blocks;
using Lathe.Index.Tenants;
using Lathe.Index.Values;
using Lathe.Indexer.Building.Spilling;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>Collects the postings, spellings and statistics of a stretch of one column's rows.</summary>
/// <param name="isOwned">The rows belong to tenants, so each way to write a term is a <see cref="SpelledTerm"/>.</param>
internal sealed class RunBuilder(Column column, bool knowsUnicodeWords, bool isOwned, ColumnStatistics statistics)
{
    private readonly DistinctTexts _terms = new();
    private readonly PooledList<(TermBuilder Builder, ByteChains.Chain Postings)> _builders = new();
    private readonly ByteChains _postings = new();
    private readonly SqlWords _sqlWords = new(knowsUnicodeWords);
    private readonly Tokenizer _tokenizer = new();
    private ByteWriter _occurrence;
    private bool _isIrregular;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        foreach (ref readonly var token in _tokenizer.Tokens)
        {
            var term = _tokenizer.TermOf(token);
            var spelling = column.Type is ColumnType.Integer or ColumnType.Decimal ? term : cell.Slice(token.Start, token.Length);
            var isInexact = isText && (token.Is(TokenTraits.Alias) || (isDelicate && !_sqlWords.IsOneWord(cell, token)));
            if (isOwned)
            {
                Add(TermBuilder.Spelled(term, spelling, token, isInexact).ToString(), row, size, token);
                continue;
            }

            ref var builder = ref Add(term, row, size, token);
            builder.Spell(term, spelling);
            builder.Mark(isInexact ? Writing.InexactInSql : Writing.None);
        }

        foreach (var decoy in isOwned ? _sqlWords.TakeDecoys() : [])
        {
            Add(SpelledTerm.Decoy(decoy).ToString(), row, size, token: default);
        }

        statistics.Add(cell, _tokenizer);
    }

    public TermRun Finish(Scratch scratch)
    {
        // A decoy may be a term of another run, so it is passed on even without rows.
        foreach (var decoy in _sqlWords.TakeDecoys())
        {
            var number = NumberOf(decoy);
            _builders.Items[number].Builder.Mark(Writing.InexactInSql);
        }

        var spool = new RecordSpool(scratch);
        Spill(spool);
        _terms.Release();
        _builders.Release();
        _postings.Release();
        return new TermRun(spool.Finish(), statistics, _isIrregular);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NumberOf(ReadOnlySpan<char> term)
    {
        var number = _terms.NumberOf(term);
        if (number == _builders.Count)
        {
            _builders.Add(default);
        }

        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref TermBuilder Add(ReadOnlySpan<char> term, int row, byte cellSize, in Token token)
    {
        var number = NumberOf(term);
        ref var known = ref _builders.Items[number];
        _occurrence.Clear();
        known.Builder.Add(row, cellSize, token, ref _occurrence);
        _postings.Append(ref known.Postings, _occurrence.Written);
        known.Builder.Mark(token.Is(TokenTraits.Possessive) ? Writing.Possessive : Writing.None);
        return ref known.Builder;
    }

    private void Spill(RecordSpool spool)
    {
        var order = _terms.InOrder();
        var (head, postings) = (default(ByteWriter), default(ByteWriter));
        foreach (var number in order.Items)
        {
            ref var known = ref _builders.Items[number];
            postings.Clear();
            _postings.CopyTo(known.Postings, ref postings);
            known.Builder.Spill(_terms[number], postings.Written, spool, ref head);
        }

        order.Release();
    }
}
