using System.IO.Hashing;
using System.Runtime.InteropServices;
using Lathe.Index.Blocks;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Text;

namespace Lathe.Index.Tenants;

/// <summary>Writes one column's postings in a view, a term at a time, and works out its statistics from them alone.</summary>
internal sealed class ViewColumn(int table, int column, OwnRows own, BlockSink sink)
{
    private readonly BlobWriter _postings = new(sink);
    private readonly List<(int Row, ushort Start, ushort End, byte CellSize)> _found = [];
    private readonly List<string> _spellings = [];
    private readonly int[] _words = new int[own.Rows.Length];
    private readonly ulong[] _hashes = new ulong[own.Rows.Length];
    private bool _isUnsorted;
    private Writing _writing;
    private ByteWriter _buffer;
    private long _wordsWithDigits;
    private long _years;

    /// <summary>Takes in one spelling of the present term, if the view's rows have it.</summary>
    public void Add(SpelledTerm spelled, Postings postings)
    {
        var (rows, at) = (postings.Rows, own.NextIn(postings.Rows, 0));
        if (at == rows.Length)
        {
            return;
        }

        _writing |= spelled.Writing;
        if (spelled.Other != "" && !_spellings.Exists(known => System.Text.Ascii.EqualsIgnoreCase(known, spelled.Other)))
        {
            _spellings.Add(spelled.Other);
        }

        // One spelling's occurrences come by row, so they nearly always need no sorting.
        for (; at < rows.Length && !spelled.IsDecoy; at = own.NextIn(rows, at + 1))
        {
            foreach (var (start, end) in postings.OccurrencesAt(at))
            {
                var place = own.PlaceOf(rows[at]);
                _isUnsorted |= _found.Count > 0 && _found[^1].Row >= place;
                _found.Add((place, start, end, postings.CellSizeAt(at)));
            }
        }
    }

    /// <summary>Null if none of the view's rows holds the term.</summary>
    public TermEntry? EndTerm(string term)
    {
        var entry = _found.Count == 0 ? null : Write(term);
        _found.Clear();
        _spellings.Clear();
        (_writing, _isUnsorted) = (Writing.None, false);
        return entry;
    }

    public ColumnEntry Finish(ColumnEntry whole)
    {
        static double Share(long part, long all) => all == 0 ? 0 : (double)part / all;
        var (filled, words) = (_words.Count(count => count > 0), _words.Sum(count => (long)count));
        return whole with
        {
            Postings = _postings.Finish(),
            Filled = Share(filled, own.Rows.Length),
            Distinct = Share(_hashes.Where((_, row) => _words[row] > 0).Distinct().Count(), filled),
            AverageWords = Share(words, filled),
            Digits = Math.Min(1, Share(_wordsWithDigits, words)),
            Years = Math.Min(1, Share(_years, words)),
        };
    }

    private TermEntry Write(string term)
    {
        if (_isUnsorted)
        {
            _found.Sort();
        }

        _buffer.Clear();
        var (previous, count, words) = (-1, 0, 0);
        foreach (var (row, start, end, cellSize) in _found)
        {
            Postings.Write(ref _buffer, row - previous, cellSize, new Token { Position = start, Width = end - start });
            (count, previous) = (count + (row > previous ? 1 : 0), row);
            words += end - start == 1 ? 1 : 0;
            _words[row] = Math.Max(_words[row], end);
            _hashes[row] += XxHash3.HashToUInt64(MemoryMarshal.AsBytes(term.AsSpan()), seed: start);
        }

        _wordsWithDigits += term.AsSpan().ContainsAnyInRange('0', '9') ? words : 0;
        _years += Numbers.TryParseExactly(term, out var number) && Numbers.IsYear(number) ? words : 0;
        var writing = _spellings.Count > TermEntry.MostSpellings ? _writing | Writing.InexactInSql : _writing;
        var entry = new TermEntry(
            term, table, column, count, _postings.Length, _buffer.Length, writing, [.. _spellings.Take(TermEntry.MostSpellings)]);
        _postings.Write(_buffer.Written);
        return entry;
    }
}
