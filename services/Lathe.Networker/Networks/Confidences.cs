using Lathe.Ranking;

namespace Lathe.Networker.Networks;

/// <summary>Gives ranked readings their confidence. The first has the model's; the others share a part of what is left.</summary>
internal static class Confidences
{
    // When the first reading is wrong, the right one is among its rivals about this often.
    private const double AmongRivals = 0.55;

    public static Features FeaturesOfFirst(List<Reading> readings) => Confidence.FeaturesOf(
        Mass(readings[0]) / readings.Take(Confidence.Rivals).Sum(Mass), readings[0].QueryMatch, readings[0].Plan, readings[0].IsVoid);

    public static void Assign(List<Reading> readings, RankingModel model)
    {
        if (readings.Count == 0 || !(readings[0].Score > 0))
        {
            return;
        }

        var first = Confidence.Of(FeaturesOfFirst(readings), model[readings[0].QueryMatch.Style]);
        var rivals = readings.Take(1..Confidence.Rivals).Sum(Mass);
        for (var place = 0; place < readings.Count; place++)
        {
            var rest = rivals > 0 ? (1 - first) * AmongRivals * Math.Min(1, Mass(readings[place]) / rivals) : 0;
            readings[place] = readings[place] with { Confidence = place == 0 ? first : Math.Min(first, rest) };
        }
    }

    private static double Mass(Reading reading) => reading.Score + reading.TwinsScore;
}
