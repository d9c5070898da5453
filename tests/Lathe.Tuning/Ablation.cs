using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Tuning;

/// <summary>Shows what each signal earns: how many fewer cases of each style come out right once its weight is zero.</summary>
internal static class Ablation
{
    public static void Report(Examples examples, RankingModel model)
    {
        var styles = Enum.GetValues<QueryStyle>();
        var taught = examples.All.Where(example => example.Teaches).ToLookup(example => example.Style);
        double Right(QueryStyle style, Feature? without)
        {
            float[] weights = [.. examples.Features.Select(feature => feature == without ? 0 : model[style][feature])];
            return taught[style].Sum(example => ChanceOfRight(example, weights));
        }

        var whole = styles.ToDictionary(style => style, style => Right(style, without: null));
        Console.WriteLine($"Cases that each signal earns: {string.Join(", ", styles)}");
        foreach (var signal in Enum.GetValues<Signal>())
        {
            var earned = styles.Select(style => $"{whole[style] - Right(style, RankingModel.FeatureOf(signal)):0.0}");
            Console.WriteLine($"  {SignalNames.Of(signal)}: {string.Join(", ", earned)}");
        }
    }

    // Readings that tie are still in the order that the signal gave them, so one of them is taken at random.
    private static double ChanceOfRight(Example example, float[] weights)
    {
        const double Tie = 1e-6;
        var best = example.Readings.Max(reading => reading.Dot(weights));
        return example.Readings.Where(reading => reading.Dot(weights) > best - Tie).Average(reading => reading.IsRight ? 1 : 0);
    }
}
