using Lathe.Index.Rows;
using Lathe.Index.Values;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Ranking;

/// <summary>The phrases that one column must hold, with their postings. It measures how well a cell fits them.</summary>
public sealed class CellMatch
{
    private const int NearWords = 3;
    private const float NearlyAdjacent = 0.4f;

    private readonly IReadOnlyList<string[]> _phrases;
    private readonly Postings[] _postings;
    private readonly int[] _sizes;
    private readonly int _words;

    public CellMatch(int column, IReadOnlyList<string[]> phrases, Postings[] postings)
    {
        (Column, _phrases, _postings) = (column, phrases, postings);
        _sizes = new int[phrases.Count];
        for (var i = 0; i < _sizes.Length; i++)
        {
            foreach (var term in phrases[i])
            {
                _sizes[i] += CellText.SizeOf(term);
            }

            _words += _sizes[i] >= CellText.WordSize ? 1 : 0;
        }
    }

    public int Column { get; }

    /// <summary>The phrases that are more than stop words, or 1 if there are none.</summary>
    public int Words => Math.Max(1, _words);

    public IReadOnlyList<Postings> Postings => _postings;

    /// <summary>Adds the signals of a row that holds all the phrases.</summary>
    public void Measure(int row, ref Signals signals)
    {
        var (covered, cellSize) = (0, 1);
        ReadOnlySpan<Occurrence> before = default;
        for (var i = 0; i < _postings.Length; i++)
        {
            var index = _postings[i].Rows.AsSpan().BinarySearch(row);
            var occurrences = _postings[i].OccurrencesAt(index);
            cellSize = Math.Max(1, (int)_postings[i].CellSizeAt(index));
            if (occurrences.Length > EarlierUses(i))
            {
                // An alias stands for all the words that it spans.
                var hiddenWords = occurrences[0].End - occurrences[0].Start - _phrases[i].Length;
                covered += _sizes[i] + (hiddenWords * CellText.WordSize);
            }

            signals[Signal.Scattered] += i == 0 ? 0 : Distance(before, occurrences);
            before = occurrences;
        }

        // Stop words left over do not spoil an exact cell, unless they are all that it has.
        var isExact = cellSize - covered < (_words == 0 ? 1 : CellText.WordSize);
        signals[Signal.Uncovered] += Words * Math.Max(0, 1 - ((float)covered / cellSize));
        signals[Signal.Inexact] += isExact ? 0 : Words;
    }

    /// <summary>Of rows that hold all the phrases, those whose cell has no other word but function words.</summary>
    public int[] WholeCells(int[] rows)
    {
        var whole = new List<int>();
        var places = new int[_postings.Length];
        foreach (var row in rows)
        {
            var covered = 0;
            for (var i = 0; i < places.Length; i++)
            {
                places[i] = SortedRows.Seek(_postings[i].Rows, places[i], row);
                var first = _postings[i].OccurrencesAt(places[i])[0];
                covered += _sizes[i] + ((first.End - first.Start - _phrases[i].Length) * CellText.WordSize);
            }

            if (CellText.IsCovered(_postings[0].CellSizeAt(places[0]), covered))
            {
                whole.Add(row);
            }
        }

        return whole.Count == rows.Length ? rows : [.. whole];
    }

    // A word typed twice covers two words of the cell only if the cell has it twice.
    private int EarlierUses(int phrase)
    {
        var uses = 0;
        for (var i = 0; i < phrase; i++)
        {
            uses += _phrases[i].AsSpan().SequenceEqual(_phrases[phrase]) ? 1 : 0;
        }

        return uses;
    }

    private static float Distance(ReadOnlySpan<Occurrence> firsts, ReadOnlySpan<Occurrence> seconds)
    {
        const int MostCompared = 16;

        var distance = 1f;
        foreach (var first in firsts[..Math.Min(firsts.Length, MostCompared)])
        {
            foreach (var second in seconds[..Math.Min(seconds.Length, MostCompared)])
            {
                if (second.Start == first.End)
                {
                    return 0;
                }

                if (first != second && Math.Abs(second.Start - first.Start) <= NearWords)
                {
                    distance = NearlyAdjacent;
                }
            }
        }

        return distance;
    }
}
