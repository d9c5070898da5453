using Lathe.Model.Matches;

namespace Lathe.Ranking;

/// <summary>What each <see cref="Signal"/> and <see cref="Feature"/> is worth in one style of query.</summary>
public sealed class Weights(Signals signals, Dictionary<Feature, float> features)
{
    private readonly Signals _signals = signals;

    /// <summary>Those for keywords. They also order a reading's rows, so that a page does not depend on the wording.</summary>
    public static Weights Default => RankingModel.Default[QueryStyle.Keywords];

    public Signals Signals => _signals;

    public IReadOnlyDictionary<Feature, float> Features => features;

    public float this[Signal signal] => _signals[signal];

    public float this[Feature feature] => features.TryGetValue(feature, out var weight) ? weight : 0;

    public double Score(in Signals measured) => _signals.Dot(measured);

    public double Score(Features observed)
    {
        double sum = 0;
        foreach (var (feature, value) in observed)
        {
            sum += value * this[feature];
        }

        return sum;
    }
}
