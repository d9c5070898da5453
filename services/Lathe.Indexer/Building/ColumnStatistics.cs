using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Lathe.Index.Versions;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>What a column's cells are like, judged by the first few thousand. Each run of its rows has one of these.</summary>
/// <param name="sampledBefore">How many cells earlier runs are known to have sampled.</param>
internal sealed class ColumnStatistics(int sampledBefore)
{
    private const int SampleSize = 5_000;

    private static readonly SearchValues<char> AnyDigit = SearchValues.Create("0123456789");

    private readonly List<Sample> _samples = [];
    private int _cells;

    public int Sampled => _samples.Count;

    public static ColumnEntry ToEntry(IReadOnlyList<ColumnStatistics> runs, int rows)
    {
        var samples = runs.SelectMany(run => run._samples).Take(SampleSize).ToList();
        var words = samples.Sum(sample => sample.Words);
        return new ColumnEntry(ColumnIndexing.Terms)
        {
            Filled = Share(runs.Sum(run => run._cells), rows),
            Distinct = Share(samples.DistinctBy(sample => sample.Hash).Count(), samples.Count),
            AverageWords = Share(words, samples.Count),
            Digits = Share(samples.Sum(sample => sample.WordsWithDigits), words),
            Years = Share(samples.Sum(sample => sample.Years), words),
        };
    }

    public void Add(ReadOnlySpan<char> cell, Tokenizer tokenizer)
    {
        if (sampledBefore + _cells++ >= SampleSize)
        {
            return;
        }

        var (wordsWithDigits, years) = (0, 0);
        foreach (ref readonly var word in tokenizer.Words)
        {
            var term = tokenizer.TermOf(word);
            wordsWithDigits += term.ContainsAny(AnyDigit) ? 1 : 0;
            years += Numbers.TryParseExactly(term, out var number) && Numbers.IsYear(number) ? 1 : 0;
        }

        var hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(cell));
        _samples.Add(new Sample(hash, tokenizer.Words.Length, wordsWithDigits, years));
    }

    private static double Share(int part, int whole) => whole == 0 ? 0 : (double)part / whole;

    private sealed record Sample(ulong Hash, int Words, int WordsWithDigits, int Years);
}
