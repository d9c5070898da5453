using Lathe.Cli.Evaluation;
using Lathe.Cli.Local;
using Lathe.Hosting.Configuration;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.QueryMatches;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Networker.Api;
using Lathe.Networker.Networks;
using Lathe.Networker.Probing;
using Lathe.Networker.Sentences;
using Lathe.Ranking;

namespace Lathe.Tuning;

/// <summary>A reading, and whether it is right.</summary>
internal sealed record Judged(Reading Reading, bool IsRight, string Sentence)
{
    /// <summary>All that its score is made of, with the signals among the features.</summary>
    public Features Features =>
        [
            .. Enum.GetValues<Signal>()
                .Where(signal => Reading.Signals[signal] != 0)
                .Select(signal => (RankingModel.FeatureOf(signal), Reading.Signals[signal])),
            .. Reading.QueryMatch.Features,
            .. Reading.Features,
        ];
}

/// <summary>Runs the cases of one database through the Matcher and the Networker under any model, and judges the readings.</summary>
internal sealed class Trial(IndexVersion version, RowJudge judge, Verdicts verdicts)
{
    // No case depends on the date, except through an age.
    private static readonly SearchContext Context = SearchContext.InUtc(new DateOnly(2026, 1, 1));

    /// <summary>Gives each case to the work, with the databases shared out among the cores. The results are in the cases' order.</summary>
    public static async Task<T[]> ForEachAsync<T>(List<Case> cases, Func<Trial, Case, Task<T>> work)
    {
        var results = new T[cases.Count];
        using var verdicts = new Verdicts(Path.Combine(CaseFiles.CacheFolder, "verdicts"));
        var databases = cases.Index().GroupBy(entry => entry.Item.Target).OrderByDescending(group => group.Count());
        await Parallel.ForEachAsync(
            databases,
            new ParallelOptions { MaxDegreeOfParallelism = 2 * Environment.ProcessorCount },
            async (database, cancellation) =>
            {
                await using var lathe = await LocalLathe.OpenAsync(
                    new SourceOptions { Database = database.Key },
                    CaseFiles.CacheFolder,
                    cancellation
                );
                await using var judge = new RowJudge(database.Key) { TimeLimit = TimeSpan.FromSeconds(1) };
                var trial = new Trial(await lathe.Indexes.CurrentAsync(lathe.Source, cancellation), judge, verdicts);
                foreach (var (place, one) in database)
                {
                    try
                    {
                        results[place] = await work(trial, one);
                    }
                    catch (Exception error) when (error is not LatheException)
                    {
                        Console.Error.WriteLine($"FAULT {one.Database}: {one.Text}\n{error}");
                        results[place] = await work(trial, one with { Text = "" });
                    }
                }
            }
        );
        return results;
    }

    /// <param name="keepsAll">Also those that a search would not show.</param>
    /// <param name="judged">How many of the readings to judge. The rest count as wrong.</param>
    public async Task<List<Judged>> ReadAsync(
        Case one,
        RankingModel model,
        int top,
        bool keepsAll,
        int judged = int.MaxValue,
        bool describes = false
    )
    {
        var matches = EvidenceMatcher
            .Match(version, QueryParser.Parse(one.Text), Setup.Evidence, model, Context, default)
            .QueryMatches;
        var evaluator = new Evaluator(new IndexReader(version), Weights.Default, default);
        var ranker = new EvidenceRanker(version, Setup.Evidence, model, new Prober(evaluator, null), default)
        {
            KeepsAll = keepsAll,
        };
        var readings = new List<Judged>();
        foreach (var reading in (await ranker.RankAsync(matches, top)).Readings)
        {
            var isRight =
                readings.Count < judged
                && (
                    one.Question is { } question
                        ? await verdicts.OfAsync(
                            question, reading.Plan, () => reading.Finish(evaluator).Sql(evaluator.Filter).Text, judge)
                        : Judge.IsRight(one.Query!, ReadingWire.ToWire(reading.Network, version.Schema).Nodes)
                );
            readings.Add(
                new Judged(reading, isRight, describes ? Sentence.Of(evaluator.Filter, reading.Finish(evaluator).Plan) : "")
            );
        }

        return readings;
    }
}
