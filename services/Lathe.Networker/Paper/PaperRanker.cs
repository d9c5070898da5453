using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Networker.Networks;
using Lathe.Networker.Planning;
using Lathe.Networker.Probing;
using Lathe.Ranking;

namespace Lathe.Networker.Paper;

/// <summary>The paper's CJNGen with eager evaluation, and its CJNRank.</summary>
internal static class PaperRanker
{
    private const long StepsPerMatch = 500_000;

    public static async Task<Ranked> RankAsync(
        IndexVersion version,
        IEnumerable<QueryMatch> queryMatches,
        Setup setup,
        int top,
        Prober prober,
        CancellationToken cancellation)
    {
        var ranked = new Ranked();
        var readings = new List<Reading>();
        var isEager = setup.ProbesPerMatch > 0;
        var shapesPerMatch = isEager ? setup.ProbesPerMatch : setup.NetworksPerMatch;
        foreach (var match in queryMatches.Take(setup.QueryMatches))
        {
            int[] tables = [.. match.KeywordMatches.Select(node => node.Table)];
            var generator = new CjnGen(version, tables, StepsPerMatch, cancellation);
            var kept = 0;
            foreach (var shape in generator.UpTo(setup.MaxNetworkSize).Take(shapesPerMatch))
            {
                ranked.Generated++;
                var network = shape.With(match.KeywordMatches);
                var plan = KeywordPlans.Joined(version, network);
                if (isEager && await prober.ReasonToPruneAsync(plan) is { } reason)
                {
                    ranked.Pruned.Add((network, reason));
                    ranked.IsTruncated |= reason == PruneReason.Budget;
                    continue;
                }

                readings.Add(new Reading(plan, network, match, match.Score / network.Size));
                if (++kept == setup.NetworksPerMatch)
                {
                    break;
                }
            }

            ranked.IsTruncated |= generator.RanOut;
        }

        // The sort is stable, so equal scores stay in the order in which they were generated.
        ranked.Readings.AddRange(readings.OrderByDescending(reading => reading.Score).Take(top));
        return ranked;
    }
}
