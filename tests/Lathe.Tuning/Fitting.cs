using Lathe.Cli.Evaluation;
using Lathe.Ranking;

namespace Lathe.Tuning;

/// <summary>
/// Fits the weights so that right readings get the largest share of their query's score (a softmax loss). Each weight is
/// drawn towards its <see cref="StartingWeights">starting value</see> and keeps part of it, so that a signal which these
/// databases happen not to need is still there for others.
/// </summary>
internal static class Fitting
{
    private const int Rounds = 2;
    private const int Readings = 20;
    private const int Steps = 1_500;
    private const double StepSize = 0.03;
    private const double Pull = 1.0;
    private const double LeastShare = 0.4;

    public static async Task<Weights> FitAsync(IReadOnlyList<TestSet> sets)
    {
        // Weights also decide which readings are found, so those found under the first fit are added for the second.
        var weights = StartingWeights.Value;
        var examples = new List<Example>();
        for (var round = 1; round <= Rounds; round++)
        {
            foreach (var set in sets)
            {
                var outcomes = await set.RunAsync(weights, Readings);
                examples.AddRange(
                    outcomes.Where(outcome => outcome.Rank is not null && outcome.Query.Answers.Count > 0).Select(Example.Of));
            }

            weights = Descend(examples, 1.0 / round);
        }

        return weights;
    }

    private static Weights Descend(List<Example> examples, double exampleWeight)
    {
        var start = StartingWeights.Value;
        var values = start.Values;
        var meanSquares = new double[Signals.Count];
        for (var step = 0; step < Steps; step++)
        {
            var gradient = new double[Signals.Count];
            examples.ForEach(example => example.AddGradient(values, gradient));
            foreach (var signal in Enum.GetValues<Signal>())
            {
                var slope = (exampleWeight * gradient[(int)signal]) + (Pull * (values[signal] - start[signal]));
                meanSquares[(int)signal] = (0.9 * meanSquares[(int)signal]) + (0.1 * slope * slope);
                var next =
                    values[signal]
                    - (StepSize * (1 - ((double)step / Steps)) * slope / Math.Sqrt(meanSquares[(int)signal] + 1e-8));
                values[signal] = (float)Math.Max(LeastShare, next / start[signal]) * start[signal];
            }
        }

        return new Weights(values);
    }

    private sealed record Example(Signals[] Readings, bool[] IsRight)
    {
        public static Example Of(Outcome outcome) => new(
            [.. outcome.Readings.Select(Outcome.SignalsOf)],
            [.. outcome.Readings.Select(reading => Judge.IsRight(outcome.Query, reading.Network.Nodes))]);

        public void AddGradient(Signals weights, double[] gradient)
        {
            var scores = Array.ConvertAll(Readings, signals => Math.Exp(weights.Dot(signals)));
            var (all, right) = (scores.Sum(), scores.Where((_, i) => IsRight[i]).Sum());
            for (var i = 0; i < scores.Length; i++)
            {
                var excess = (scores[i] / all) - (IsRight[i] ? scores[i] / right : 0);
                for (var signal = 0; signal < gradient.Length; signal++)
                {
                    gradient[signal] += excess * Readings[i][(Signal)signal];
                }
            }
        }
    }
}
