using System.Runtime.CompilerServices;
using Lathe.Index.Blocks;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Indexer.Building.Spilling;

namespace Lathe.Indexer.Building;

/// <summary>
/// Writes one join index. Each step deals its rows into parts that fit in memory, so its time is linear in the rows.
/// </summary>
internal sealed class JoinWriter(BuildLimits limits, BlockSink sink, CancellationToken cancellation) : IDisposable
{
    // A dense key takes far less memory than a row of a part does.
    private const int DenseKeysForEachRow = 16;

    // A file of its own gives the disk back after each join.
    private readonly Scratch _scratch = new(limits);
    private readonly CountingSink _sink = new(sink);
    private readonly int _partRows = limits.JoinRows;

    /// <param name="childCounts">Receives each parent's number of children.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public JoinEntry Write(Spool<long> childValues, Spool<long> parentValues, Spool<int> childCounts)
    {
        var dense = DenseKeys.Of(parentValues, mostKeys: (long)DenseKeysForEachRow * _partRows);
        var resolved = dense is null ? Resolve(childValues, parentValues) : [];
        var parents = new PackedWriter(_sink.Write);
        var links = Parts<Link>(parentValues.Count);
        foreach (var value in childValues)
        {
            if (parents.Count % PackedArray.PageLength == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            var parent = value == JoinColumn.Null ? JoinIndex.NoParent
                : dense?.RowOf(value) ?? resolved[PartOf(value, resolved.Length)].Next();
            if (parent != JoinIndex.NoParent)
            {
                links[parent / _partRows].Add(new Link(parent % _partRows, parents.Count));
            }

            parents.Add(parent);
        }

        var slots = Parts<Link>(childValues.Count);
        var starts = AssignSlots(links, parentValues.Count, slots, childCounts);
        var children = WriteChildren(slots);
        var (parentsInUse, pairs) = (0, 0d);
        foreach (var count in childCounts)
        {
            parentsInUse += count > 0 ? 1 : 0;
            pairs += count * (count - 1d);
        }

        var coincidence = pairs / Math.Max(1, children.Count * (children.Count - 1d));
        return new JoinEntry(parents.Finish(), starts, children, parentsInUse, coincidence, _sink.Bytes);
    }

    public void Dispose() => _scratch.Dispose();

    private static int PartOf(long value, int parts) => (int)Math.BigMul((ulong)value * 0x9E3779B97F4A7C15, (ulong)parts, out _);

    private Spool<T>[] Parts<T>(int rows)
        where T : unmanaged => [.. Enumerable.Range(0, (rows / _partRows) + 1).Select(_ => new Spool<T>(_scratch))];

    /// <summary>For each part of the values, the parents of the children that have one of those values.</summary>
    private Spool<int>.Reader[] Resolve(Spool<long> childValues, Spool<long> parentValues)
    {
        var keys = Parts<(long Value, int Row)>(parentValues.Count);
        var row = 0;
        foreach (var value in parentValues)
        {
            if (value != JoinColumn.Null)
            {
                keys[PartOf(value, keys.Length)].Add((value, row));
            }

            row++;
        }

        var wanted = Parts<long>(parentValues.Count);
        foreach (var value in childValues)
        {
            if (value != JoinColumn.Null)
            {
                wanted[PartOf(value, wanted.Length)].Add(value);
            }
        }

        var ordinals = new Dictionary<long, int>(Math.Min(parentValues.Count, _partRows));
        return [.. keys.Zip(wanted, (parents, children) => LookUp(parents, children, ordinals))];
    }

    private Spool<int>.Reader LookUp(Spool<(long Value, int Row)> keys, Spool<long> wanted, Dictionary<long, int> ordinals)
    {
        cancellation.ThrowIfCancellationRequested();
        ordinals.Clear();
        foreach (var (value, row) in keys)
        {
            ordinals.TryAdd(value, row);
        }

        var parents = new Spool<int>(_scratch);
        foreach (var value in wanted)
        {
            parents.Add(ordinals.TryGetValue(value, out var parent) ? parent : JoinIndex.NoParent);
        }

        return parents.GetEnumerator();
    }

    /// <summary>Gives each child its place in <see cref="JoinEntry.Children"/>, and returns where each parent's begin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PackedArray AssignSlots(Spool<Link>[] links, int parentRows, Spool<Link>[] slots, Spool<int> childCounts)
    {
        var starts = new PackedWriter(_sink.Write);
        var next = new int[Math.Min(parentRows, _partRows)];
        var taken = 0;
        foreach (var part in links)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Clear(next);
            foreach (var link in part)
            {
                next[link.Place]++;
            }

            foreach (ref var count in next.AsSpan(0, Math.Min(next.Length, parentRows - starts.Count)))
            {
                starts.Add(taken);
                childCounts.Add(count);
                (count, taken) = (taken, taken + count);
            }

            foreach (var link in part)
            {
                var (slotPart, place) = Math.DivRem(next[link.Place]++, _partRows);
                slots[slotPart].Add(link with { Place = place });
            }
        }

        starts.Add(taken);
        return starts.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PackedArray WriteChildren(Spool<Link>[] slots)
    {
        var children = new PackedWriter(_sink.Write);
        var ordered = new int[slots[0].Count];
        foreach (var part in slots)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var link in part)
            {
                ordered[link.Place] = link.Child;
            }

            foreach (var child in ordered.AsSpan(0, part.Count))
            {
                children.Add(child);
            }
        }

        return children.Finish();
    }

    /// <summary>A child, with the place within a part of its parent or of its slot.</summary>
    private readonly record struct Link(int Place, int Child);
}
