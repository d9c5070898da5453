using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Sql;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>One figure for each group, as the tuples go by.</summary>
internal sealed class Tally
{
    private readonly Measure _measure;
    private readonly FigureKind _kind;
    private readonly int? _groups;
    private readonly int _placesOfAverage;
    private readonly long _fewestToRoundUp;
    private readonly Repeats? _repeats;
    private readonly long[] _read = new long[Batch.Capacity];
    private long[] _counts;

    // No number of 64-bit integers that a scan can meet overflows this.
    private Int128[] _values;

    /// <param name="groups">How many there can be, if that is known.</param>
    public Tally(Measure measure, int? groups, long roughTuples, bool areGroupsWhole, Buffers buffers)
    {
        (_measure, _kind, _groups) = (measure, measure.Figure.Kind, groups);
        _counts = groups is null ? [] : buffers.Rent<long>(groups.Value);
        _values = groups is null || _kind == FigureKind.Count ? [] : buffers.Rent<Int128>(groups.Value);
        _repeats = measure.Once is { } once ? new Repeats(once, groups, roughTuples, areGroupsWhole, buffers) : null;
        _placesOfAverage = Math.Min(Operand.GreatestScale, measure.Of.Scale + GroupSql.MorePlacesOfAverage);
        _fewestToRoundUp = (long)Math.Pow(10, _placesOfAverage - measure.Of.Scale);
    }

    private bool IsTotal => _kind is FigureKind.Sum or FigureKind.Average;

    public void Grow(int groups)
    {
        if (groups > _counts.Length)
        {
            Array.Resize(ref _counts, Math.Max(groups, 2 * _counts.Length));
            Array.Resize(ref _values, _kind == FigureKind.Count ? 0 : _counts.Length);
        }
    }

    /// <summary>False if it has too many repeats to remember.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Add(Batch batch, ReadOnlySpan<int> groups)
    {
        var (counts, totals) = (_counts, _values);
        var values = _read.AsSpan(0, groups.Length);
        _measure.Of.Read(batch, values);
        var hasRoom = _repeats?.Drop(batch, groups, values) ?? true;
        if ((IsTotal || _kind == FigureKind.Count) && !groups.ContainsAnyExcept(groups[0]))
        {
            AddToOne(groups[0], values.Length);
        }
        else if (_kind == FigureKind.Count)
        {
            var isCounted = _measure.IsCounted;
            for (var i = 0; i < values.Length; i++)
            {
                counts[groups[i]] += values[i] == NoValue ? 0 : isCounted ? values[i] : 1;
            }
        }
        else
        {
            var isTotal = IsTotal;
            for (var i = 0; i < values.Length; i++)
            {
                if (values[i] != NoValue && isTotal)
                {
                    totals[groups[i]] += values[i];
                    counts[groups[i]]++;
                }
                else if (values[i] != NoValue)
                {
                    Add(groups[i], values[i], count: 1);
                }
            }
        }

        return hasRoom;
    }

    /// <param name="numbers">The number here of each of the other's groups; null if they are the same.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Merge(Tally other, List<int>? numbers)
    {
        for (var (there, end) = (0, numbers?.Count ?? _groups!.Value); there < end; there++)
        {
            var here = numbers is null ? there : numbers[there];
            if (_kind == FigureKind.Count)
            {
                _counts[here] += other._counts[there];
            }
            else if (other._counts[there] > 0)
            {
                Add(here, other._values[there], other._counts[there]);
            }
        }
    }

    public AnswerColumn ToColumn() => new(_kind == FigureKind.Count ? group => _counts[group] : Rank, Number, Text)
    {
        HasExactRanks = _kind != FigureKind.Average,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int group, Int128 value, long count)
    {
        ref var kept = ref _values[group];
        kept = IsTotal ? kept + value
            : _counts[group] == 0 || (_kind == FigureKind.Least ? value < kept : value > kept) ? value
            : kept;
        _counts[group] += count;
    }

    /// <summary>Adds a whole batch to one group. The integers' halves are added apart, so that no lane overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToOne(int group, int length)
    {
        Vector256<long> highs = default, lows = default, counts = default;
        _read.AsSpan(length, -length & (Vector256<long>.Count - 1)).Fill(NoValue);
        for (var at = 0; at < length; at += Vector256<long>.Count)
        {
            var values = Vector256.Create(_read, at);
            var isFilled = ~Vector256.Equals(values, Vector256.Create(NoValue));
            values &= isFilled;
            (highs, lows, counts) = (highs + (values >> 32), lows + (values & Vector256.Create(0xFFFFFFFFL)), counts - isFilled);
        }

        var total = ((Int128)Vector256.Sum(highs) << 32) + Vector256.Sum(lows);
        _counts[group] += _measure.IsCounted ? (long)total : Vector256.Sum(counts);
        if (IsTotal)
        {
            _values[group] += total;
        }
    }

    // As in the SQL, a total over an optional branch with no rows is 0.
    private bool HasValue(int group) =>
        _counts[group] > 0 || _kind == FigureKind.Count || (_kind == FigureKind.Sum && _measure.IsOptional);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Rank(int group)
    {
        if (!HasValue(group))
        {
            return NoValue;
        }

        var (value, count) = (_values[group], _counts[group]);
        var isSmall = value == (long)value && value != NoValue;
        if (_kind != FigureKind.Average)
        {
            return isSmall ? (long)value : value < 0 ? -long.MaxValue : long.MaxValue;
        }

        // Decimals are slow. They are needed only where rounding could carry an average up to the next integer.
        return isSmall && count < _fewestToRoundUp ? (long)value / count : (long)(Number(group)!.Value / _measure.Of.NumberOf(1));
    }

    private decimal? Number(int group) => _kind switch
    {
        _ when !HasValue(group) => null,
        FigureKind.Count => _counts[group],
        FigureKind.Average => Math.Round(
            _measure.Of.NumberOf(_values[group]) / _counts[group], _placesOfAverage, MidpointRounding.AwayFromZero),
        _ => _measure.Of.NumberOf(_values[group]),
    };

    private string? Text(int group) => Number(group) is not { } number ? null
        : _kind != FigureKind.Count && _measure.Of.Kind == ValueKind.Moment ? _measure.Of.TextOf((long)_values[group])
        : Operand.Spell(number, _kind == FigureKind.Count ? 0 : _measure.Of.Places);
}
