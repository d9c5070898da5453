using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Lathe.Matcher.Vectors;

/// <summary>
/// A vector for each common English word, so that words of like meaning lie close together. Opposites do too. Thread-safe.
/// </summary>
/// <remarks>
/// tests/Lathe.Vectors writes vectors.bin. It holds, little-endian: the number of words and of dimensions (int32); where each
/// word begins, and where the last ends (int32); one over each vector's length (float32); the vectors (int8); and the words
/// in order (ASCII).
/// </remarks>
internal sealed unsafe class WordVectors
{
    private readonly int _dimensions;
    private readonly int* _wordStarts;
    private readonly float* _inverseLengths;
    private readonly sbyte* _vectors;
    private readonly byte* _letters;

    private WordVectors()
    {
        // A resource is part of the mapped assembly, so it stays where it is for as long as the process runs.
        using var table = (UnmanagedMemoryStream?)typeof(WordVectors).Assembly.GetManifestResourceStream("vectors.bin")
            ?? throw new InvalidOperationException("The Matcher was built without vectors.bin.");
        var header = (int*)table.PositionPointer;
        (Count, _dimensions) = (header[0], header[1]);
        _wordStarts = header + 2;
        _inverseLengths = (float*)(_wordStarts + Count + 1);
        _vectors = (sbyte*)(_inverseLengths + Count);
        _letters = (byte*)(_vectors + (Count * _dimensions));
    }

    public static WordVectors Shared { get; } = new();

    /// <summary>Positions go from 0 up to this.</summary>
    public int Count { get; }

    /// <summary>The position of a word in lower case; null if it has no vector.</summary>
    public int? Find(string word)
    {
        if (word.Length > byte.MaxValue || !Ascii.IsValid(word))
        {
            return null;
        }

        Span<byte> wanted = stackalloc byte[word.Length];
        Ascii.FromUtf16(word, wanted, out _);
        var (low, high) = (0, Count - 1);
        while (low <= high)
        {
            var middle = (low + high) / 2;
            var order = WordAt(middle).SequenceCompareTo(wanted);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return null;
    }

    /// <summary>The cosine of the words at two positions: 1 for the same word, and about 0 for unrelated ones.</summary>
    public float Similarity(int first, int second)
    {
        var these = VectorAt(first);
        var those = VectorAt(second);
        var sums = Vector<int>.Zero;
        for (var at = 0; at < these.Length; at++)
        {
            Vector.Widen(these[at], out var theseLow, out var theseHigh);
            Vector.Widen(those[at], out var thoseLow, out var thoseHigh);

            // No part is beyond ±127, so the sum of two products fits 16 bits.
            Vector.Widen((theseLow * thoseLow) + (theseHigh * thoseHigh), out var low, out var high);
            sums += low + high;
        }

        return Math.Clamp(Vector.Sum(sums) * (_inverseLengths[first] * _inverseLengths[second]), -1, 1);
    }

    private ReadOnlySpan<byte> WordAt(int position) =>
        new(_letters + _wordStarts[position], _wordStarts[position + 1] - _wordStarts[position]);

    private ReadOnlySpan<Vector<sbyte>> VectorAt(int position)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)position, (uint)Count, nameof(position));
        var parts = new ReadOnlySpan<sbyte>(_vectors + (position * _dimensions), _dimensions);
        return MemoryMarshal.Cast<sbyte, Vector<sbyte>>(parts);
    }
}
