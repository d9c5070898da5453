using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Lathe.Index.Blocks;

namespace Lathe.Indexer.Building;

/// <summary>
/// Many growing strings of bytes in one buffer. Each is a chain of ever longer slices, and a full slice is followed by
/// the place of the next. Most terms occur once, and then take a dozen bytes.
/// </summary>
internal sealed class ByteChains
{
    private const int FirstSlice = 8;
    private const int MostDoublings = 6;

    private readonly PooledList<byte> _bytes = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ref Chain chain, ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            if (chain.Room == 0)
            {
                AddSlice(ref chain);
            }

            _bytes.Items[chain.End++] = next;
            chain.Room--;
        }
    }

    public void CopyTo(in Chain chain, ref ByteWriter writer)
    {
        var start = chain.Start;
        for (var slice = 0; start + LengthOf(slice) < chain.End; slice++)
        {
            writer.Append(_bytes.Items.Slice(start, LengthOf(slice)));
            start = BinaryPrimitives.ReadInt32LittleEndian(_bytes.Items[(start + LengthOf(slice))..]);
        }

        writer.Append(_bytes.Items[start..chain.End]);
    }

    public void Release() => _bytes.Release();

    private static int LengthOf(int slice) => FirstSlice << Math.Min(slice, MostDoublings);

    private void AddSlice(ref Chain chain)
    {
        var start = _bytes.Count;
        if (chain.Slices == 0)
        {
            chain.Start = start;
        }
        else
        {
            BinaryPrimitives.WriteInt32LittleEndian(_bytes.Items[chain.End..], start);
        }

        (chain.End, chain.Room) = (start, (ushort)LengthOf(chain.Slices));
        chain.Slices = (byte)Math.Min(chain.Slices + 1, MostDoublings);
        _bytes.Extend(chain.Room + sizeof(int));
    }

    /// <summary>One of the strings. The default is an empty one.</summary>
    public struct Chain
    {
        public int Start;
        public int End;
        public ushort Room;

        /// <summary>Counted only for as long as they grow.</summary>
        public byte Slices;
    }
}
