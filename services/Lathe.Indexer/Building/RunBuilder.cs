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
    private readonly PooledList<TermBuilder> _builders = new();
    private readonly PooledList<Place> _places = new();
    private readonly SqlWords _sqlWords = new(knowsUnicodeWords);
    private readonly Tokenizer _tokenizer = new();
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
            _builders.Items[number].Mark(Writing.InexactInSql);
        }

        var spool = new RecordSpool(scratch);
        Spill(spool);
        _terms.Release();
        _builders.Release();
        _places.Release();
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ref TermBuilder Add(ReadOnlySpan<char> term, int row, byte cellSize, in Token token)
    {
        var number = NumberOf(term);
        _places.Add(new Place(number, row, token.Position, (ushort)token.Width, cellSize));
        ref var builder = ref _builders.Items[number];
        builder.Mark(token.Is(TokenTraits.Possessive) ? Writing.Possessive : Writing.None);
        return ref builder;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spill(RecordSpool spool)
    {
        var (room, sorted) = (new PooledList<int>(), new PooledList<Place>());
        Span<int> both = room.Extend(2 * _terms.Count), order = both[.._terms.Count], next = both[_terms.Count..];
        for (var number = 0; number < order.Length; number++)
        {
            (order[number], next[number]) = (number, 0);
        }

        // A counting sort puts the places in the order of their terms, and keeps each term's in the order of the rows.
        _terms.Sort(order);
        foreach (ref var place in _places.Items)
        {
            next[place.Term]++;
        }

        var taken = 0;
        foreach (var number in order)
        {
            (next[number], taken) = (taken, taken + next[number]);
        }

        var places = sorted.Extend(_places.Count);
        foreach (ref var place in _places.Items)
        {
            places[next[place.Term]++] = place;
        }

        var (head, postings, at) = (default(ByteWriter), default(ByteWriter), 0);
        foreach (var number in order)
        {
            ref var builder = ref _builders.Items[number];
            for (postings.Clear(); at < next[number]; at++)
            {
                var (_, row, position, width, cellSize) = places[at];
                builder.Add(row, cellSize, new Token { Position = position, Width = width }, ref postings);
            }

            builder.Spill(_terms[number], postings.Written, spool, ref head);
        }

        room.Release();
        sorted.Release();
    }

    /// <summary>One occurrence of a term.</summary>
    private readonly record struct Place(int Term, int Row, int Position, ushort Width, byte CellSize);
}
