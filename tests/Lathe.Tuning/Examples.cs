using Lathe.Cli.Output;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Ranking;

namespace Lathe.Tuning;

/// <summary>A reading as the fit sees it: the numbers of its features, and their values.</summary>
internal sealed record Vector(int[] Features, float[] Values, bool IsRight, int Round)
{
    public double Dot(float[] weights)
    {
        double sum = 0;
        for (var i = 0; i < Features.Length; i++)
        {
            sum += weights[Features[i]] * Values[i];
        }

        return sum;
    }
}

/// <summary>The readings that the rounds so far have found for one case.</summary>
internal sealed record Example(Case Case, QueryStyle Style, List<Vector> Readings)
{
    public bool Teaches => Readings.Exists(reading => reading.IsRight) && Readings.Exists(reading => !reading.IsRight);
}

/// <summary>Gathers examples over the rounds. The weights decide which readings are found, so each round adds to the last.</summary>
internal sealed class Examples(List<Case> cases)
{
    private const int Top = 16;
    private const int DeepTop = 50;

    private readonly Dictionary<Feature, int> _numbers = [];
    private readonly Dictionary<Case, Example> _examples = new(ReferenceEqualityComparer.Instance);

    public List<Feature> Features { get; } = [];

    public IEnumerable<Example> All => cases.Select(_examples.GetValueOrDefault).OfType<Example>();

    /// <summary>Returns the place of each case's first right reading, or -1.</summary>
    public Task<int[]> GatherAsync(RankingModel model, int round) => Trial.ForEachAsync(cases, async (trial, one) =>
        {
            var readings = await trial.ReadAsync(one, model, Top, keepsAll: true);
            var isKnown = Find(one)?.Readings.Exists(reading => reading.IsRight) == true;
            if (readings.Count == Top && !isKnown && !readings.Exists(reading => reading.IsRight))
            {
                readings = await trial.ReadAsync(one, model, DeepTop, keepsAll: true);
            }

            Add(one, readings, round);
            return readings.FindIndex(reading => reading.IsRight);
        });

    public int NumberOf(Feature feature)
    {
        if (_numbers.TryAdd(feature, Features.Count))
        {
            Features.Add(feature);
        }

        return _numbers[feature];
    }

    private Example? Find(Case one)
    {
        lock (_numbers)
        {
            return _examples.GetValueOrDefault(one);
        }
    }

    private void Add(Case one, List<Judged> readings, int round)
    {
        lock (_numbers)
        {
            foreach (var judged in readings)
            {
                var example = _examples.GetValueOrDefault(one)
                    ?? (_examples[one] = new Example(one, judged.Reading.QueryMatch.Style, []));

                // Numbers depend on which thread came first, and the order of the features does not.
                var features = judged.Features;
                var vector = new Vector(
                    [.. features.Select(entry => NumberOf(entry.Feature))],
                    [.. features.Select(entry => entry.Value)],
                    judged.IsRight,
                    round
                );
                example.Readings.RemoveAll(old =>
                    old.Features.AsSpan().SequenceEqual(vector.Features)
                    && old.Values.AsSpan().SequenceEqual(vector.Values)
                    && old.IsRight == vector.IsRight
                );
                example.Readings.Add(vector);
            }
        }
    }
}
