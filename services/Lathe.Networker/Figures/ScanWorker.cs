using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lathe.Networker.Figures;

/// <summary>One thread's part of a scan. It extends a whole batch of tuples by each move, and then hands it on.</summary>
internal sealed class ScanWorker(int nodes, Move[] moves, IBatchSink sink, long mostSteps, CancellationToken cancellation)
{
    // Only a move to children needs a batch of its own, and what it has read must last while later moves run.
    private readonly Expansion?[] _expansions =
        Array.ConvertAll(moves, move => move.Kind == MoveKind.ToChildren ? new Expansion(nodes) : null);

    private readonly long[] _values = new long[Batch.Capacity];
    private readonly long[] _starts = new long[Batch.Capacity];
    private readonly int[] _kept = new int[Batch.Capacity];

    public long Steps { get; private set; }

    /// <summary>Scans from some of the root's rows. False if there were too many tuples.</summary>
    /// <param name="roots">The rows that the places refer to; null if they are rows themselves.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(int root, int[]? roots, int start, int end)
    {
        for (var batch = new Batch(nodes); start < end; start += Math.Min(Batch.Capacity, end - start))
        {
            batch.Count = Math.Min(Batch.Capacity, end - start);
            roots?.AsSpan(start, batch.Count).CopyTo(batch.Rows[root]);
            for (var at = 0; roots is null && at < batch.Count; at += Vector256<int>.Count)
            {
                (Vector256<int>.Indices + Vector256.Create(start + at)).CopyTo(batch.Rows[root], at);
            }

            if (!Extend(batch, depth: 0))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Both have room for a whole last vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Narrow(long[] values, int[] rows, int count)
    {
        var wide = MemoryMarshal.Cast<long, Vector256<long>>(values.AsSpan());
        var narrow = MemoryMarshal.Cast<int, Vector256<int>>(rows.AsSpan());
        for (var i = 0; i * Vector256<int>.Count < count; i++)
        {
            narrow[i] = Vector256.Narrow(wide[2 * i], wide[(2 * i) + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pick(int[] from, ReadOnlySpan<int> places, int[] to)
    {
        for (var i = 0; i < places.Length; i++)
        {
            to[i] = from[places[i]];
        }
    }

    /// <summary>With no branch on the outcome, which the processor could not foretell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forbid(Span<int> rows, BitArray allowed)
    {
        ReadOnlySpan<byte> bits = CollectionsMarshal.AsBytes(allowed);
        foreach (ref var row in rows)
        {
            if (row != Batch.NoRow)
            {
                row |= ((bits[row >> 3] >> (row & 7)) & 1) - 1;
            }
        }
    }

    private bool Extend(Batch batch, int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        for (Steps += batch.Count; depth < moves.Length && batch.Count > 0 && Steps <= mostSteps; Steps += batch.Count)
        {
            if (_expansions[depth] is { } expansion)
            {
                return ToChildren(batch, expansion, depth);
            }

            InPlace(batch, moves[depth++]);
        }

        return Steps <= mostSteps && (batch.Count == 0 || sink.Add(batch));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InPlace(Batch batch, Move move)
    {
        if (move.Kind == MoveKind.ToParent)
        {
            move.Join.ReadParents(batch.RowsOf(move.From), _values);
        }
        else
        {
            move.Join.ReadSlots(batch.RowsOf(move.From), _starts, _values);
            for (var at = 0; at < batch.Count; at += Vector256<long>.Count)
            {
                var counts = Vector256.Create(_values, at) - Vector256.Create(_starts, at);
                (counts | Vector256.Equals(counts, Vector256<long>.Zero)).CopyTo(_values, at);
            }
        }

        Narrow(_values, batch.Rows[move.To], batch.Count);
        var found = batch.Rows[move.To].AsSpan(0, batch.Count);
        if (move.Allowed is not null)
        {
            Forbid(found, move.Allowed);
        }

        if (move.IsOptional || !found.Contains(Batch.NoRow))
        {
            return;
        }

        var (kept, count) = (_kept, 0);
        for (var i = 0; i < found.Length; i++)
        {
            kept[count] = i;
            count += ~found[i] >>> 31;
        }

        Pick(batch.Rows[move.To], kept.AsSpan(0, count), batch.Rows[move.To]);
        foreach (var node in move.Earlier)
        {
            Pick(batch.Rows[node], kept.AsSpan(0, count), batch.Rows[node]);
        }

        batch.Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ToChildren(Batch batch, Expansion next, int depth)
    {
        var (move, origins, count) = (moves[depth], next.Origins, 0);
        var (allowed, found) = (move.Allowed, next.Batch.Rows[move.To]);
        move.Join.ReadSlots(batch.RowsOf(move.From), next.Starts, next.Ends);
        for (var i = 0; i < batch.Count; i++)
        {
            var (slot, end, isPadded) = ((int)next.Starts[i], (int)next.Ends[i], move.IsOptional);
            for (Steps += end - slot; slot < end || isPadded;)
            {
                var children = _values.AsSpan(0, Math.Min(end - slot, Batch.Capacity - count));
                move.Join.ReadChildren(slot, children);
                var before = count;
                foreach (var child in children)
                {
                    (origins[count], found[count]) = (i, (int)child);
                    count += allowed is null || allowed[(int)child] ? 1 : 0;
                }

                (slot, isPadded) = (slot + children.Length, isPadded && count == before);
                if (isPadded && slot == end)
                {
                    (origins[count], found[count], isPadded) = (i, Batch.NoRow, false);
                    count++;
                }

                if (count == Batch.Capacity && !Flush(batch, next, depth, count))
                {
                    return false;
                }

                count %= Batch.Capacity;
            }
        }

        return Flush(batch, next, depth, count);
    }

    private bool Flush(Batch batch, Expansion next, int depth, int count)
    {
        foreach (var node in moves[depth].Earlier)
        {
            Pick(batch.Rows[node], next.Origins.AsSpan(0, count), next.Batch.Rows[node]);
        }

        next.Batch.Count = count;
        return Extend(next.Batch, depth + 1);
    }

    private sealed class Expansion(int nodes)
    {
        public Batch Batch { get; } = new(nodes);

        /// <summary>Which tuple of the batch before each new tuple extends.</summary>
        public int[] Origins { get; } = new int[Batch.Capacity];

        public long[] Starts { get; } = new long[Batch.Capacity];

        public long[] Ends { get; } = new long[Batch.Capacity];
    }
}
