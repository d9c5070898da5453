using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>
/// Sorts tuples into numbered groups, and keeps each group's figures. A group's keys are the digits of one code. Where the
/// codes are few beside the tuples, a code is its group's number. Otherwise groups are numbered as they are met.
/// </summary>
internal sealed class Grouping : IBatchSink
{
    public const int MostGroups = 4_000_000;

    private const int MostSparseGroups = MostGroups / 2;

    private readonly Operand[] _keys;
    private readonly Tally[] _tallies;
    private readonly Buffers _buffers;
    private readonly long[] _codes = new long[Batch.Capacity];
    private readonly long[] _digits = new long[Batch.Capacity];
    private readonly int[] _groups = new int[Batch.Capacity];

    // Set if codes are numbers.
    private readonly ArraySegment<bool>? _isMet;

    private readonly Dictionary<long, int> _numbers = [];
    private readonly List<long> _numbered = [];

    /// <param name="areGroupsWhole">Each group's tuples come one after another.</param>
    public Grouping(Operand[] keys, IEnumerable<Measure> measures, long roughTuples, bool areGroupsWhole, Buffers buffers)
    {
        var codes = CodesOf(keys)!.Value;
        int? dense = codes <= Math.Clamp(16 * roughTuples, Batch.Capacity, MostGroups) ? (int)codes : null;
        (_keys, _buffers) = (keys, buffers);
        _tallies = [.. measures.Select(measure => new Tally(measure, dense, roughTuples, areGroupsWhole, buffers))];
        if (dense is { } groups)
        {
            _isMet = new ArraySegment<bool>(buffers.Rent<bool>(groups), 0, groups) { [0] = keys.Length == 0 };
        }
    }

    public bool HasRoom => _numbered.Count <= MostSparseGroups;

    /// <summary>For each number, whether it is that of a group.</summary>
    public ReadOnlySpan<bool> AreMet
    {
        get
        {
            if (_isMet is { } isMet)
            {
                return isMet;
            }

            var all = _buffers.Rent<bool>(_numbered.Count).AsSpan(0, _numbered.Count);
            all.Fill(true);
            return all;
        }
    }

    /// <summary>How many combinations the keys can have; null if too many for one code.</summary>
    public static long? CodesOf(Operand[] keys) =>
        keys.Aggregate((long?)1, (codes, key) => codes <= long.MaxValue / key.Range ? codes * key.Range : null);

    public bool Add(Batch batch)
    {
        var groups = _groups.AsSpan(0, batch.Count);
        if (_keys.Length > 0)
        {
            ReadCodes(batch);
            Number(groups);
        }

        var hasRoom = HasRoom;
        foreach (var tally in _tallies)
        {
            tally.Grow(_numbered.Count);
            hasRoom = hasRoom && tally.Add(batch, groups);
        }

        return hasRoom;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Grouping Merge(Grouping other)
    {
        var numbers = _isMet is null ? other._numbered.ConvertAll(NumberOf) : null;
        Span<bool> isMet = _isMet ?? [], isMetThere = other._isMet ?? [];
        for (var group = 0; group < isMet.Length; group++)
        {
            isMet[group] |= isMetThere[group];
        }

        foreach (var (tally, others) in _tallies.Zip(other._tallies))
        {
            tally.Grow(_numbered.Count);
            tally.Merge(others, numbers);
        }

        return this;
    }

    /// <summary>The keys and then the figures.</summary>
    public IEnumerable<AnswerColumn> Columns() => _keys
        .Select((key, place) =>
        {
            var unit = CodesOf(_keys[(place + 1)..])!.Value;
            return AnswerColumn.Of(
                key, group => CodeOf(group) / unit % key.Range is > 0 and var digit ? digit - 1 + key.Least : NoValue);
        })
        .Concat(_tallies.Select(tally => tally.ToColumn()));

    private long CodeOf(int group) => _isMet is null ? _numbered[group] : group;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadCodes(Batch batch)
    {
        for (var place = 0; place < _keys.Length; place++)
        {
            _keys[place].Read(batch, _digits.AsSpan(0, batch.Count));
            var (range, zero) = (Vector256.Create(_keys[place].Range), Vector256.Create(_keys[place].Least - 1));
            for (var at = 0; at < batch.Count; at += Vector256<long>.Count)
            {
                var values = Vector256.Create(_digits, at);
                var digits = Vector256.AndNot(values - zero, Vector256.Equals(values, Vector256.Create(NoValue)));
                (place == 0 ? digits : (Vector256.Create(_codes, at) * range) + digits).CopyTo(_codes, at);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Number(Span<int> groups)
    {
        var codes = _codes.AsSpan(0, groups.Length);
        if (_isMet is null)
        {
            for (var i = 0; i < groups.Length; i++)
            {
                groups[i] = i > 0 && codes[i] == codes[i - 1] ? groups[i - 1] : NumberOf(codes[i]);
            }

            return;
        }

        Span<bool> isMet = _isMet.Value;
        for (var i = 0; i < groups.Length; i++)
        {
            isMet[groups[i] = (int)codes[i]] = true;
        }
    }

    private int NumberOf(long code)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, code, out var isKnown);
        if (!isKnown)
        {
            number = _numbered.Count;
            _numbered.Add(code);
        }

        return number;
    }
}
