using System.Text.Json;
using System.Text.Json.Serialization;
using Lathe.V1;

namespace Lathe.Cli.Evaluation;

/// <summary>What the paper's experiments measure, for one query set.</summary>
internal sealed record Report(
    string Source,
    string Ranking,
    Scores Networks,
    Scores QueryMatches,
    IReadOnlyDictionary<string, Spread> Counts,
    IReadOnlyDictionary<string, Spread> Milliseconds,
    IReadOnlyList<QueryResult> Queries)
{
    public static Report Of(string source, string ranking, IReadOnlyList<(QueryResult Result, Statistics? Work)> runs)
    {
        Spread Over(Func<Statistics, double> measure) =>
            Spread.Of(runs.Select(run => run.Work).OfType<Statistics>().Select(measure));

        return new Report(
            source,
            ranking,
            Scores.Of([.. runs.Select(run => run.Result.Rank)]),
            Scores.Of([.. runs.Select(run => run.Result.QueryMatchRank)]),
            new Dictionary<string, Spread>
            {
                ["keywordMatches"] = Over(work => work.KeywordMatches),
                ["queryMatches"] = Over(work => work.QueryMatches),
                ["networks"] = Over(work => work.Networks),
                ["probes"] = Over(work => work.Probes),
            },
            new Dictionary<string, Spread>
            {
                ["keywordMatching"] = Over(work => work.KeywordMatchingMs),
                ["queryMatching"] = Over(work => work.QueryMatchingMs),
                ["networkGeneration"] = Over(work => work.NetworkGenerationMs),
                ["rowFetching"] = Over(work => work.RowFetchingMs),
                ["total"] = Over(work => work.TotalMs),
            },
            [.. runs.Select(run => run.Result)]);
    }

    public string ToJson() => JsonSerializer.Serialize(this, ReportJson.Default.Report);
}

/// <param name="Expected">The first right answer.</param>
internal sealed record QueryResult(string Id, string Kind, string Query, string Expected)
{
    /// <summary>The place of the first right network, from 1; null if it is not among the first ten.</summary>
    public int? Rank { get; init; }

    public int? QueryMatchRank { get; init; }

    /// <summary>The network that came first.</summary>
    public string? First { get; init; }

    /// <summary>Why the query was refused.</summary>
    public string? Error { get; init; }

    public double Milliseconds { get; init; }
}

/// <param name="PrecisionAt">P@1 to P@10: the share of queries with a right reading among the first K.</param>
/// <param name="Mrr">The mean of 1/rank, with 0 for a miss.</param>
internal sealed record Scores(IReadOnlyList<double> PrecisionAt, double Mrr)
{
    public const int Depth = 10;

    public static Scores Of(IReadOnlyList<int?> ranks) => new(
        [.. Enumerable.Range(1, Depth).Select(k => ranks.Count(rank => rank <= k) / (double)ranks.Count)],
        ranks.Average(rank => 1.0 / rank ?? 0));
}

internal sealed record Spread(double Mean, double Median, double Max)
{
    public static Spread Of(IEnumerable<double> values)
    {
        var sorted = values.DefaultIfEmpty().Order().ToArray();
        return new Spread(sorted.Average(), (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2, sorted[^1]);
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true)]
[JsonSerializable(typeof(Report))]
internal sealed partial class ReportJson : JsonSerializerContext;
