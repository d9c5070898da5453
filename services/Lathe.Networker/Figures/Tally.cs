using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Sql;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>How to work out one figure.</summary>
/// <param name="Once">If set, only the first tuple of a group with each of its integers counts.</param>
internal sealed record Measure(Figure Figure, Operand Of, Operand? Once, bool IsOptional)
{
    /// <summary>Null if the index cannot work it out exactly.</summary>
    public static Measure? For(Figure figure, Plan plan, Operands operands)
    {
        var row = operands.Row(figure.Node);
        var of = figure.Of is null ? row : operands.Of(figure.Of);
        var isExtreme = figure.Kind is FigureKind.Least or FigureKind.Greatest;
        var once = figure is { Kind: FigureKind.Count, Of: not null } ? of
            : !isExtreme && plan.CanRepeat(figure.Node) ? row
            : null;
        var isExact = figure.Kind == FigureKind.Count || of?.Kind == ValueKind.Moment
            ? of?.CanGroup
            : of?.Kind == ValueKind.Number;
        return isExact == true && !(once?.Range > long.MaxValue / Grouping.MostGroups)
            ? new Measure(figure, of!, once, !Branches.Of(plan).IsRequired(figure.Node))
            : null;
    }
}

/// <summary>One figure for each group, as the tuples go by.</summary>
internal sealed class Tally(Measure measure)
{
    private const int MostSeen = 10_000_000;

    private readonly FigureKind _kind = measure.Figure.Kind;
    private readonly HashSet<long> _seen = [];
    private long[] _counts = [];

    // No number of 64-bit integers that a scan can meet overflows this.
    private Int128[] _values = [];

    public void Grow(int groups)
    {
        if (groups > _counts.Length)
        {
            Array.Resize(ref _counts, Math.Max(groups, 2 * _counts.Length));
            Array.Resize(ref _values, _kind == FigureKind.Count ? 0 : _counts.Length);
        }
    }

    /// <summary>False if it has too many repeats to remember.</summary>
    public bool Add(Batch batch, ReadOnlySpan<int> groups)
    {
        Span<long> values = stackalloc long[groups.Length];
        measure.Of.Read(batch, values);
        if (measure.Once is { } once)
        {
            DropRepeats(batch, once, groups, values);
        }

        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] != NoValue && _kind == FigureKind.Count)
            {
                _counts[groups[i]]++;
            }
            else if (values[i] != NoValue)
            {
                Add(groups[i], values[i], count: 1);
            }
        }

        return _seen.Count <= MostSeen;
    }

    public void Merge(int group, Tally other, int otherGroup)
    {
        if (_kind == FigureKind.Count)
        {
            _counts[group] += other._counts[otherGroup];
        }
        else if (other._counts[otherGroup] > 0)
        {
            Add(group, other._values[otherGroup], other._counts[otherGroup]);
        }
    }

    public AnswerColumn ToColumn() => new(Rank, Number, Text);

    private void Add(int group, Int128 value, long count)
    {
        ref var kept = ref _values[group];
        kept = _kind is FigureKind.Sum or FigureKind.Average ? kept + value
            : _counts[group] == 0 || (_kind == FigureKind.Least ? value < kept : value > kept) ? value
            : kept;
        _counts[group] += count;
    }

    private void DropRepeats(Batch batch, Operand once, ReadOnlySpan<int> groups, Span<long> values)
    {
        Span<long> identities = stackalloc long[values.Length];
        once.Read(batch, identities);
        var (least, range, last) = (once.Least, once.Range, -1L);
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] != NoValue)
            {
                var pair = (groups[i] * range) + (identities[i] - least);
                values[i] = pair != last && _seen.Add(pair) ? values[i] : NoValue;
                last = pair;
            }
        }
    }

    // As in the SQL, a total over an optional branch with no rows is 0.
    private bool HasValue(int group) =>
        _counts[group] > 0 || _kind == FigureKind.Count || (_kind == FigureKind.Sum && measure.IsOptional);

    private long Rank(int group) => _kind switch
    {
        _ when !HasValue(group) => NoValue,
        FigureKind.Count => _counts[group],
        FigureKind.Average => (long)(Number(group)!.Value / measure.Of.NumberOf(1)),
        _ => (long)Int128.Clamp(_values[group], -long.MaxValue, long.MaxValue),
    };

    private decimal? Number(int group) => _kind switch
    {
        _ when !HasValue(group) => null,
        FigureKind.Count => _counts[group],
        FigureKind.Average => Math.Round(
            measure.Of.NumberOf(_values[group]) / _counts[group],
            Math.Min(Operand.GreatestScale, measure.Of.Scale + GroupSql.MorePlacesOfAverage),
            MidpointRounding.AwayFromZero),
        _ => measure.Of.NumberOf(_values[group]),
    };

    private string? Text(int group) => Number(group) is not { } number ? null
        : _kind != FigureKind.Count && measure.Of.Kind == ValueKind.Moment ? measure.Of.TextOf((long)_values[group])
        : Operand.Spell(number, _kind == FigureKind.Count ? 0 : measure.Of.Places);
}
