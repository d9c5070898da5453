using System.Runtime.InteropServices;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>
/// Sorts tuples into numbered groups, and keeps each group's figures. A group's keys are the digits of one code.
/// </summary>
internal sealed class Grouping : IBatchSink
{
    public const int MostGroups = 2_000_000;

    private readonly Operand[] _keys;
    private readonly Tally[] _tallies;
    private readonly List<long> _codes = [];

    // From a code to one more than its group's number. Where the codes are few, an array is quicker.
    private readonly int[]? _dense;
    private readonly Dictionary<long, int> _sparse = [];

    public Grouping(Operand[] keys, IEnumerable<Measure> measures, long roughTuples)
    {
        (_keys, _tallies) = (keys, [.. measures.Select(measure => new Tally(measure))]);
        var codes = CodesOf(keys)!.Value;
        _dense = codes <= Math.Clamp(4 * roughTuples, Batch.Capacity, MostGroups) ? new int[codes] : null;
        if (keys.Length == 0)
        {
            GroupOf(code: 0);
            Grow();
        }
    }

    public int Count => _codes.Count;

    /// <summary>How many combinations the keys can have; null if too many for one code.</summary>
    public static long? CodesOf(Operand[] keys) =>
        keys.Aggregate((long?)1, (codes, key) => codes <= long.MaxValue / key.Range ? codes * key.Range : null);

    public bool Add(Batch batch)
    {
        Span<long> codes = stackalloc long[batch.Count];
        Span<long> values = stackalloc long[batch.Count];
        Span<int> groups = stackalloc int[batch.Count];
        foreach (var key in _keys)
        {
            key.Read(batch, values);
            var (range, least) = (key.Range, key.Least);
            for (var i = 0; i < values.Length; i++)
            {
                codes[i] = (codes[i] * range) + (values[i] == NoValue ? 0 : values[i] - least + 1);
            }
        }

        for (var i = 0; i < groups.Length && _keys.Length > 0; i++)
        {
            groups[i] = GroupOf(codes[i]);
        }

        Grow();
        var hasRoom = Count <= MostGroups;
        foreach (var tally in _tallies)
        {
            hasRoom = hasRoom && tally.Add(batch, groups);
        }

        return hasRoom;
    }

    public Grouping Merge(Grouping other)
    {
        var groups = other._codes.ConvertAll(GroupOf);
        Grow();
        foreach (var (tally, others) in _tallies.Zip(other._tallies))
        {
            for (var group = 0; group < groups.Count; group++)
            {
                tally.Merge(groups[group], others, group);
            }
        }

        return this;
    }

    /// <summary>The keys and then the figures.</summary>
    public IEnumerable<AnswerColumn> Columns() => _keys
        .Select((key, place) =>
        {
            var unit = CodesOf(_keys[(place + 1)..])!.Value;
            return AnswerColumn.Of(
                key, group => _codes[group] / unit % key.Range is > 0 and var digit ? digit - 1 + key.Least : NoValue);
        })
        .Concat(_tallies.Select(tally => tally.ToColumn()));

    private int GroupOf(long code)
    {
        ref var entry = ref _dense is null
            ? ref CollectionsMarshal.GetValueRefOrAddDefault(_sparse, code, out _)
            : ref _dense[code];
        if (entry == 0)
        {
            _codes.Add(code);
            entry = _codes.Count;
        }

        return entry - 1;
    }

    private void Grow() => Array.ForEach(_tallies, tally => tally.Grow(Count));
}
