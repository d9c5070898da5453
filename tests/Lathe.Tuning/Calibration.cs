using Lathe.Cli.Output;
using Lathe.Model.Matches;
using Lathe.Networker.Networks;
using Lathe.Ranking;

namespace Lathe.Tuning;

/// <summary>Fits the confidence on the databases that a model was fitted without, by running them as a search would.</summary>
internal static class Calibration
{
    private const int Steps = 3_000;
    private const double Pull = 0.5;

    public static async Task<Dictionary<QueryStyle, Dictionary<Feature, float>>> FitAsync(List<Case> keptOut, RankingModel model)
    {
        var outcomes = await Trial.ForEachAsync(keptOut, async (trial, one) =>
            await trial.ReadAsync(one, model, Confidence.Rivals, keepsAll: false, judged: 1) is [var first, ..] readings
                ? new Outcome(
                    one,
                    first.Reading.QueryMatch.Style,
                    Confidences.FeaturesOfFirst(readings.ConvertAll(judged => judged.Reading)),
                    first.IsRight
                )
                : null
        );
        foreach (var set in keptOut.Zip(outcomes).GroupBy(pair => pair.First.Set))
        {
            Console.WriteLine(
                $"Kept out, {set.Key}: P@1 {set.Average(pair => pair.Second?.IsRight == true ? 1 : 0):0.000} of {set.Count()}"
            );
        }

        var byStyle = outcomes.OfType<Outcome>().ToLookup(outcome => outcome.Style);
        return Enum.GetValues<QueryStyle>().ToDictionary(style => style, style => Regress([.. byStyle[style]], model[style]));
    }

    /// <summary>Logistic regression, drawn towards the weights that there are.</summary>
    private static Dictionary<Feature, float> Regress(List<Outcome> outcomes, Weights start)
    {
        var weights = outcomes
            .SelectMany(outcome => outcome.Features)
            .Select(entry => entry.Feature)
            .Distinct()
            .ToDictionary(feature => feature, feature => start[feature]);
        for (var step = 0; step < Steps; step++)
        {
            var slopes = weights.ToDictionary(entry => entry.Key, entry => Pull * (entry.Value - start[entry.Key]));
            foreach (var outcome in outcomes)
            {
                var excess =
                    (1 / (1 + Math.Exp(-outcome.Features.Sum(entry => entry.Value * weights[entry.Feature]))))
                    - (outcome.IsRight ? 1 : 0);
                outcome.Features.ForEach(entry => slopes[entry.Feature] += excess * entry.Value);
            }

            foreach (var (feature, slope) in slopes)
            {
                weights[feature] -= (float)(0.4 * slope / (outcomes.Count + 10));
            }
        }

        return weights;
    }

    private sealed record Outcome(Case Case, QueryStyle Style, Features Features, bool IsRight);
}
