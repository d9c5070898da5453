using System.IO.Hashing;
using System.Runtime.InteropServices;
using Lathe.Index.Versions;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>What a column's cells are like, judged by the first few thousand.</summary>
internal sealed class ColumnStatistics
{
    private const int SampleSize = 5_000;

    private readonly HashSet<ulong> _distinct = [];
    private int _cells;
    private int _words;
    private int _wordsWithDigits;
    private int _years;

    public void Add(ReadOnlySpan<char> cell, Tokenizer tokenizer)
    {
        if (_cells++ >= SampleSize)
        {
            return;
        }

        _distinct.Add(XxHash3.HashToUInt64(MemoryMarshal.AsBytes(cell)));
        foreach (ref readonly var word in tokenizer.Words)
        {
            var term = tokenizer.TermOf(word);
            _words++;
            _wordsWithDigits += term.ContainsAnyInRange('0', '9') ? 1 : 0;
            _years += Numbers.TryParseExactly(term, out var number) && Numbers.IsYear(number) ? 1 : 0;
        }
    }

    public ColumnEntry ToEntry(int rows)
    {
        var sampled = Math.Min(_cells, SampleSize);
        return new ColumnEntry(ColumnIndexing.Terms)
        {
            Filled = Share(_cells, rows),
            Distinct = Share(_distinct.Count, sampled),
            AverageWords = Share(_words, sampled),
            Digits = Share(_wordsWithDigits, _words),
            Years = Share(_years, _words),
        };
    }

    private static double Share(int part, int whole) => whole == 0 ? 0 : (double)part / whole;
}
