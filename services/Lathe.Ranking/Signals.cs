using System.Runtime.CompilerServices;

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
        for (var i = 0; i < Count; i++)
        {
            _values[i] += other._values[i];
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
        ReadOnlySpan<float> these = _values;
        ReadOnlySpan<float> those = other._values;
        double sum = 0;
        for (var i = 0; i < Count; i++)
        {
            sum += these[i] * those[i];
        }

        return sum;
    }

    [InlineArray(Count)]
    private struct Storage
    {
        private float _first;
    }
}
