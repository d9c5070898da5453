using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Lathe.Databases.MySql;

/// <summary>
/// The first 64 bits of SHA-256 for several rows at once, one in each lane of a vector. A call into the platform's SHA-256
/// takes longer than reading a short row does, so only long rows go there.
/// </summary>
internal sealed class RowHasher
{
    private const int BlockSize = 64;
    private const int MostBlocks = 4;

    // A byte that marks the end, and the length.
    private const int Padding = 1 + sizeof(ulong);

    // The standard's constants are the first bits after the point in the roots of the first primes.
    private static readonly int[] Primes =
        [.. Enumerable.Range(2, 310).Where(number => Enumerable.Range(2, number - 2).All(factor => number % factor != 0))];

    private static readonly uint[] Initial = [.. Primes[..8].Select(prime => FractionOf(Math.Sqrt(prime)))];
    private static readonly uint[] Rounds = [.. Primes.Select(prime => FractionOf(Math.Cbrt(prime)))];

    private readonly byte[] _padded = new byte[Lanes * MostBlocks * BlockSize];
    private readonly int[] _blocks = new int[Lanes];
    private readonly Vector<uint>[] _state = new Vector<uint>[Initial.Length];
    private readonly Vector<uint>[] _words = new Vector<uint>[Rounds.Length];

    public static int Lanes => Vector<uint>.Count;

    /// <param name="rows">At most <see cref="Lanes"/> of them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hash(ReadOnlySpan<ArraySegment<byte>> rows, Span<ulong> hashes)
    {
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        var mostBlocks = 0;
        for (var lane = 0; lane < rows.Length; lane++)
        {
            _blocks[lane] = Pad(rows[lane], PaddedOf(lane));
            mostBlocks = Math.Max(mostBlocks, _blocks[lane]);
            if (_blocks[lane] == 0)
            {
                SHA256.HashData(rows[lane], digest);
                hashes[lane] = BinaryPrimitives.ReadUInt64BigEndian(digest);
            }
        }

        for (var word = 0; word < _state.Length; word++)
        {
            _state[word] = new Vector<uint>(Initial[word]);
        }

        for (var block = 0; block < mostBlocks; block++)
        {
            Load(block, rows.Length);
            Compress();
            for (var lane = 0; lane < rows.Length; lane++)
            {
                hashes[lane] = _blocks[lane] == block + 1 ? ((ulong)_state[0][lane] << 32) | _state[1][lane] : hashes[lane];
            }
        }
    }

    private static uint FractionOf(double root) => (uint)(root % 1 * (1L << 32));

    /// <summary>Returns how many blocks the row takes, or 0 if it is too long.</summary>
    private static int Pad(ReadOnlySpan<byte> row, Span<byte> padded)
    {
        var blocks = (row.Length + Padding + BlockSize - 1) / BlockSize;
        if (blocks > MostBlocks)
        {
            return 0;
        }

        padded = padded[..(blocks * BlockSize)];
        padded.Clear();
        row.CopyTo(padded);
        padded[row.Length] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(padded[^sizeof(long)..], 8L * row.Length);
        return blocks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Turn(Vector<uint> word, int bits) => (word >> bits) | (word << (32 - bits));

    private Span<byte> PaddedOf(int lane) => _padded.AsSpan(lane * MostBlocks * BlockSize, MostBlocks * BlockSize);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(int block, int lanes)
    {
        var words = MemoryMarshal.Cast<Vector<uint>, uint>(_words.AsSpan());
        for (var lane = 0; lane < lanes; lane++)
        {
            var bytes = PaddedOf(lane).Slice(block * BlockSize, BlockSize);
            for (var word = 0; word < BlockSize / sizeof(uint); word++)
            {
                words[(word * Lanes) + lane] = BinaryPrimitives.ReadUInt32BigEndian(bytes[(word * sizeof(uint))..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compress()
    {
        var (words, state, rounds) = (_words, _state, Rounds);
        for (var at = BlockSize / sizeof(uint); at < words.Length; at++)
        {
            var (early, late) = (words[at - 15], words[at - 2]);
            words[at] = words[at - 16] + words[at - 7]
                + (Turn(early, 7) ^ Turn(early, 18) ^ (early >> 3)) + (Turn(late, 17) ^ Turn(late, 19) ^ (late >> 10));
        }

        var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
        for (var at = 0; at < words.Length; at++)
        {
            var first = h + (Turn(e, 6) ^ Turn(e, 11) ^ Turn(e, 25)) + Vector.ConditionalSelect(e, f, g)
                + new Vector<uint>(rounds[at]) + words[at];
            var second = (Turn(a, 2) ^ Turn(a, 13) ^ Turn(a, 22)) + Vector.ConditionalSelect(a ^ b, c, b);
            (h, g, f, e, d, c, b, a) = (g, f, e, d + first, c, b, a, first + second);
        }

        (state[0], state[1], state[2], state[3]) = (state[0] + a, state[1] + b, state[2] + c, state[3] + d);
        (state[4], state[5], state[6], state[7]) = (state[4] + e, state[5] + f, state[6] + g, state[7] + h);
    }
}
