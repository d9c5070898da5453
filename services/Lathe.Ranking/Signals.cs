using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lathe.Ranking;

/// <summary>A value for each <see cref="Signal"/>.</summary>
public struct Signals
{
    public const int Count = (int)Signal.AnswersWho + 1;

    private Storage _values;

    public float this[Signal signal]
    {
        readonly get => _values[(int)signal];
        set => _values[(int)signal] = value;
    }

    public static Signals Of(Signal signal, float value) => new() { [signal] = value };

    public void Add(in Signals other)
    {
        var sums = MemoryMarshal.Cast<float, Vector128<float>>((Span<float>)_values);
        var more = MemoryMarshal.Cast<float, Vector128<float>>((ReadOnlySpan<float>)other._values);
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += more[i];
        }
    }

    /// <summary>Without the signals from one to another, in the order in which <see cref="Signal"/> groups them.</summary>
    public readonly Signals Without(Signal first, Signal last)
    {
        var kept = this;
        ((Span<float>)kept._values)[(int)first..((int)last + 1)].Clear();
        return kept;
    }

    public readonly double Dot(in Signals other)
    {
        // The vectors have one width on every machine, so that every replica rounds alike.
        var these = MemoryMarshal.Cast<float, Vector128<float>>((ReadOnlySpan<float>)_values);
        var those = MemoryMarshal.Cast<float, Vector128<float>>((ReadOnlySpan<float>)other._values);
        var sums = Vector128<double>.Zero;
        for (var i = 0; i < these.Length; i++)
        {
            var (low, high) = Vector128.Widen(these[i] * those[i]);
            sums += low + high;
        }

        return sums[0] + sums[1];
    }

    [InlineArray((Count + 3) / 4 * 4)]
    private struct Storage
    {
        private float _first;
    }
}
