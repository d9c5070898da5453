using Lathe.Model.Matches;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Networks;

/// <summary>The readings accepted so far, best first, each with a different answer.</summary>
/// <param name="keepsTwins">Keep readings that differ only in the columns asked for. Fitting must see those.</param>
internal sealed class Shortlist(List<Reading> readings, bool keepsTwins)
{
    private readonly Dictionary<long, int> _answers = [];
    private readonly List<Reading> _accepted = [];

    public int Count => _accepted.Count;

    /// <summary>False if it gives the answer of an earlier reading, which then gains its score.</summary>
    public bool Add(Reading reading, long? rowsFingerprint)
    {
        long[] keys =
            keepsTwins ? [Fingerprints.OfPlan(reading.Plan)]
            : rowsFingerprint is { } rows ? [Fingerprints.OfConditions(reading.Plan), rows]
            : [Fingerprints.OfConditions(reading.Plan)];
        var place = keys.Select(key => _answers.GetValueOrDefault(key, Count)).Min();
        Array.ForEach(keys, key => _answers.TryAdd(key, place));
        if (place == Count)
        {
            _accepted.Add(reading);
            return true;
        }

        // Estimates are not strict bounds, so a late reading can still be better than an earlier one.
        var twin = _accepted[place];
        var (better, worse) =
            reading.Score > twin.Score && reading.QueryMatch.Style != QueryStyle.Keywords ? (reading, twin) : (twin, reading);
        _accepted[place] = better with { TwinsScore = twin.TwinsScore + worse.Score };
        return false;
    }

    /// <summary>"None" is an answer only where it is the best one. Further down, it is just a reading that found nothing.</summary>
    public void Close() =>
        readings.AddRange(
            _accepted
                .OrderByDescending(reading => reading.Score)
                .Where((reading, place) => keepsTwins || place == 0 || !reading.IsVoid)
        );
}
